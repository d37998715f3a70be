#include "tests/support/whole_view.h"

#include <spdlog/spdlog.h>

#include <climits>
#include <set>
#include <stdexcept>

#include "codecs/format_table.h"
#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"
#include "fs/contents/recognised_file.h"
#include "fs/contents/spill_file.h"
#include "tests/support/test_input.h"

namespace relicfs::test {
namespace {

class MemoryFile final : public RecognisedFile {
 public:
  MemoryFile(Workspace& workspace, const Format& format, const std::string& bytes,
             const std::string& name)
      : RecognisedFile(workspace),
        format_(format),
        name_(name),
        file_(std::make_shared<TestInput>(bytes, name)) {
    file_->printing();
  }

  const std::string& path() const override { return name_; }
  const Format& format() const override { return format_; }
  Timestamp modified() const override { return {}; }
  uint64_t size() const override { return file_->source().size(); }
  int depth() const override { return 0; }
  std::shared_ptr<const Source> open(Strictness /*strictness*/) const override {
    return {file_, &file_->source()};
  }
  Decoded decode(Detail /*detail*/) const override {
    // The whole view is held in memory.
    constexpr uint64_t kMostUnpackedBytes = uint64_t{16} << 20U;
    Input input = file_->input();
    input.scratch = workspace().scratch.get();
    input.allowance = kMostUnpackedBytes;
    return relicfs::decode(format_, input);
  }

 private:
  const Format& format_;
  std::string name_;
  std::shared_ptr<TestInput> file_;
};

void promise(bool kept, std::string_view what, const std::string& path) {
  if (!kept) {
    throw std::logic_error(utf8::printable(path) + ": " + std::string(what));
  }
}

bool is_portable(std::string_view name) {
  const auto is_refused = [](char c) {
    return (c >= 0 && c < ' ') || std::string_view("\\/:*?\"<>|\x7F").find(c) != std::string::npos;
  };
  return !name.empty() && name.size() <= NAME_MAX && utf8::is_valid(name) && name.back() != '.' &&
         name.back() != ' ' && std::ranges::none_of(name, is_refused);
}

bool is_our_text(std::string_view name) {
  return name == "document.html" || name == "info.json" || name == "warnings.txt" ||
         name.ends_with(".csv") || name.ends_with(".txt");
}

void read_folder(const Contents& folder, const std::string& prefix, FileMap& files) {
  std::set<std::string> seen;
  const bool is_parts = prefix.ends_with(".parts/") && folder.findings().format.empty();
  const bool is_maildir = prefix.ends_with("cur/") && folder.findings().format.empty();
  for (Slot slot = 0; slot < folder.slot_count(); ++slot) {
    const std::optional<Item> item = folder.item(slot);
    if (!item) {
      continue;
    }
    const std::string path = prefix + item->name;
    promise(is_maildir || is_portable(item->name), "the name is not portable", path);
    promise(seen.insert(ascii::lowered(item->name)).second, "the name repeats", path);
    promise(folder.find(item->name) == slot, "the name cannot be looked up", path);
    if (item->is_folder) {
      files[path + "/"];
      read_folder(*folder.enter(slot), path + "/", files);
      continue;
    }
    const uint64_t size = folder.size(slot);
    const std::string& bytes = files[path] = folder.read(slot, 0, size + 1);
    promise(bytes.size() == size, "the size is not the length read", path);
    promise(folder.read(slot, size / 2, size) == bytes.substr(size / 2), "a part differs", path);
    promise(is_parts || folder.is_unrecognised(slot) || !is_our_text(item->name) ||
                utf8::is_valid(bytes),
            "the text is not UTF-8", path);
  }
  promise(!folder.findings().report.lost_content() || files.contains(prefix + "warnings.txt"),
          "a loss has no warning", prefix);
}

}  // namespace

FileMap read_whole_view(const Format& format, const std::string& bytes, const std::string& name) {
  spdlog::set_level(spdlog::level::off);
  const Settings settings{.views = Views("+maildir+mbox+pdf+printed+index")};
  Workspace workspace(settings, make_spill_file(settings.spill_bytes, spill_folders()));
  const std::shared_ptr<const Contents> folder =
      open_contents(std::make_shared<MemoryFile>(workspace, format, bytes, name));
  FileMap files;
  read_folder(*folder, "", files);
  promise(!folder->findings().report.lost_content() || files["original"] == bytes,
          "a loss has no original", name);
  return files;
}

}  // namespace relicfs::test
