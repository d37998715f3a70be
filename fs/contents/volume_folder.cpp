#include "fs/contents/volume_folder.h"

#include <fmt/format.h>

#include <unordered_map>

#include "codecs/format_table.h"
#include "codecs/support/ascii.h"
#include "fs/contents/names.h"
#include "fs/contents/source_facts.h"
#include "fs/source/path.h"

namespace relicfs {
namespace {

const Volume& volume_in(const Decoded& decoded) {
  return std::get<Volume>(decoded.model);
}

// The bytes of a volume's file, which keep the volume alive.
class MemberSource final : public Source {
 public:
  MemberSource(std::shared_ptr<const Decoded> volume, size_t index)
      : volume_(std::move(volume)), bytes_(volume_in(*volume_).files.at(index).bytes) {}

  uint64_t size() const override { return bytes_.size(); }
  void read_into(uint64_t offset, std::span<char> out) const override {
    bytes_.copy(out.data(), out.size(), offset);
  }

 private:
  std::shared_ptr<const Decoded> volume_;
  std::string_view bytes_;
};

// All that a format is given of a volume's file.
class MemberInput final : private Neighbours {
 public:
  MemberInput(const std::shared_ptr<const Decoded>& decoded, size_t index, const Settings& settings)
      : volume_(volume_in(*decoded)),
        file_(volume_.files.at(index)),
        source_(decoded, index),
        settings_(settings) {}

  Input input() const {
    const std::string_view head = slice(file_.bytes, 0, Input::kHeadSize);
    return {file_.name,
            source_,
            head,
            *this,
            volume_.hints,
            settings_.charset,
            settings_.views.need_printing()};
  }

 private:
  std::optional<std::string> read(std::string_view name) const override {
    for (const VolumeFile& file : volume_.files) {
      if (file.bytes.size() <= kMostBytes && ascii::iequals(file.name, name)) {
        return file.bytes;
      }
    }
    return std::nullopt;
  }
  void search(std::string_view /*format*/, const Found& /*found*/) const override {}

  const Volume& volume_;
  const VolumeFile& file_;
  MemberSource source_;
  const Settings& settings_;
};

// Copies the warnings of a volume's file, each with `prefix` before it.
void copy_warnings(const Report& from, const std::string& prefix, Report& to) {
  for (const Warning& warning : from.warnings()) {
    if (from.lost_content()) {
      to.lose(warning.offset, prefix + warning.text);
    } else {
      to.warn(warning.offset, prefix + warning.text);
    }
  }
}

class Member final : public RecognisedFile {
 public:
  struct Identity {
    size_t index = 0;
    std::string path;
    const Format* format = nullptr;
    Timestamp modified;
    uint64_t size = 0;
  };

  Member(std::shared_ptr<const RecognisedFile> volume, Identity identity)
      : RecognisedFile(volume->workspace()),
        volume_(std::move(volume)),
        identity_(std::move(identity)) {}

  const std::string& path() const override { return identity_.path; }
  const Format& format() const override { return *identity_.format; }
  Timestamp modified() const override { return identity_.modified; }
  uint64_t size() const override { return identity_.size; }
  int depth() const override { return volume_->depth() + 1; }

  std::shared_ptr<const Source> open(Strictness /*strictness*/) const override {
    return std::make_shared<MemberSource>(volume_->model(), identity_.index);
  }

  Decoded decode() const override {
    const std::shared_ptr<const Decoded> volume = volume_->model();
    const MemberInput member(volume, identity_.index, volume_->workspace().settings);
    Decoded decoded = relicfs::decode(format(), member.input());
    limit_inner_volume(decoded, depth(), size());
    copy_warnings(volume_in(*volume).files[identity_.index].report,
                  "in the enclosing volume: ", decoded.report);
    return decoded;
  }

 private:
  std::shared_ptr<const RecognisedFile> volume_;
  Identity identity_;
};

// Returns the name that the file got.
std::string add_member(ListedContents& folder, UniqueNames& names,
                       const std::shared_ptr<const RecognisedFile>& source,
                       const std::shared_ptr<const Decoded>& decoded, size_t index) {
  Workspace& workspace = source->workspace();
  const VolumeFile& file = volume_in(*decoded).files[index];
  const Timestamp modified = date_or(file.date, source->modified());
  const Format* format = choose_format(
      workspace, join_path(source->path(), portable_name(file.name)),
      [&] { return recognise(MemberInput(decoded, index, workspace.settings).input()); });
  // Claimed even if the file is hidden, so that `others` renames nothing.
  std::string name = names.claim(file.name, format == nullptr ? file.plain_suffix : "");
  if (format != nullptr) {
    const auto member = std::make_shared<const Member>(
        source, Member::Identity{index, join_path(source->path(), name), format, modified,
                                 file.bytes.size()});
    folder.add_folder(name, modified, [member] { return open_contents(member); });
  } else if (workspace.settings.show_others) {
    folder.add_streamed(name, modified, file.bytes.size(),
                        [source, index](uint64_t offset, size_t length) {
                          return MemberSource(source->model(), index).read(offset, length);
                        });
    folder.mark_last_unrecognised();
  }
  return name;
}

}  // namespace

std::shared_ptr<const Contents> lay_out_volume(const std::shared_ptr<const RecognisedFile>& source,
                                               const std::shared_ptr<const Decoded>& decoded) {
  auto folder = std::make_shared<ListedContents>(source->workspace());
  UniqueNames names;
  for (const std::string_view reserved : {kInfoName, kWarningsName, kOriginalName}) {
    names.claim(reserved);
  }
  Findings findings{.report = decoded->report};
  const std::vector<VolumeFile>& files = volume_in(*decoded).files;
  for (size_t index = 0; index < files.size(); ++index) {
    const std::string name = add_member(*folder, names, source, decoded, index);
    copy_warnings(files[index].report, name + ": ", findings.report);
  }
  add_source_facts(*folder, source, std::move(findings),
                   date_or(decoded->date, source->modified()));
  return folder;
}

void limit_inner_volume(Decoded& decoded, int depth, uint64_t source_size) {
  const auto* volume = std::get_if<Volume>(&decoded.model);
  if (volume == nullptr || depth == 0) {
    return;
  }
  uint64_t bytes = 0;
  for (const VolumeFile& file : volume->files) {
    bytes += file.bytes.size();
  }
  if (depth >= kDeepestVolume) {
    decoded = {};
    decoded.report.lose(0, fmt::format("volumes are nested past the limit of {}", kDeepestVolume));
  } else if (bytes > source_size * kMostGrowthOfInnerVolume) {
    decoded = {};
    decoded.report.lose(0, fmt::format("the files of a volume within a volume pass the limit of {} "
                                       "times its size",
                                       kMostGrowthOfInnerVolume));
  }
}

}  // namespace relicfs
