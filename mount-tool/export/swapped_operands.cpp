#include "mount-tool/export/swapped_operands.h"

#include <fmt/format.h>

#include <filesystem>
#include <stdexcept>
#include <utility>
#include <vector>

#include "codecs/support/errors.h"
#include "fs/source/path.h"

namespace relicfs {
namespace {

// Compares the folders that both sides have. What cannot be read is no evidence either way.
class Comparison {
 public:
  Comparison(const Tree& source, const Tree& destination)
      : source_(source.source().resolved_path()),
        destination_(destination.source().resolved_path()) {
    for (pending_.push_back(destination.root()); !pending_.empty();) {
      const std::shared_ptr<Folder> folder = std::move(pending_.back());
      pending_.pop_back();
      compare(*folder);
      shared_.push_back(folder);
    }
  }

  // Empty if nothing speaks for a swap.
  std::string evidence() const {
    if (!converted_twin_.empty()) {
      return fmt::format("{} is what an old file in {} is converted to",
                         (source_ / converted_twin_).string(), destination_.string());
    }
    const std::string old_file = newer_file_.empty() ? "" : old_file_of_its_own();
    return old_file.empty()
               ? ""
               : fmt::format(
                     "{} would be replaced by an older copy, and {} is an old file that no "
                     "export of this source wrote",
                     (destination_ / newer_file_).string(), (destination_ / old_file).string());
  }

 private:
  static std::filesystem::file_type type_at(const std::filesystem::path& path) {
    std::error_code error;
    return std::filesystem::symlink_status(path, error).type();
  }

  static std::vector<std::string> names_at(const std::filesystem::path& folder) {
    std::vector<std::string> names;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
      names.push_back(entry->path().filename());
    }
    return names;
  }

  static std::shared_ptr<Folder> shown_as_folder(Folder& parent, const std::string& name) {
    try {
      const std::optional<Entry> entry = parent.find(name);
      return entry ? entry->node.folder : nullptr;
    } catch (const std::system_error&) {
      return nullptr;
    } catch (const SourceChanged&) {
      return nullptr;
    }
  }

  void compare(Folder& folder) {
    using enum std::filesystem::file_type;
    for (const std::string& name : names_at(source_ / folder.path())) {
      const std::string path = join_path(folder.path(), name);
      const std::filesystem::file_type ours = type_at(source_ / path);
      const std::filesystem::file_type theirs = type_at(destination_ / path);
      const std::shared_ptr<Folder> shown =
          ours == directory ? shown_as_folder(folder, name) : nullptr;
      if (shown && theirs == directory) {
        pending_.push_back(shown);
      } else if (shown) {
        converted_twin_ = path;
      } else if (ours == regular && theirs == regular && is_newer_there(path)) {
        newer_file_ = path;
      }
    }
  }

  bool is_newer_there(const std::string& path) const {
    std::error_code error;
    return std::filesystem::last_write_time(destination_ / path, error) >
           std::filesystem::last_write_time(source_ / path, error);
  }

  std::string old_file_of_its_own() const {
    using enum std::filesystem::file_type;
    for (const std::shared_ptr<Folder>& folder : shared_) {
      for (const std::string& name : names_at(destination_ / folder->path())) {
        std::string path = join_path(folder->path(), name);
        if (type_at(source_ / path) == not_found && type_at(destination_ / path) == regular &&
            shown_as_folder(*folder, name)) {
          return path;
        }
      }
    }
    return {};
  }

  const std::filesystem::path source_;
  const std::filesystem::path destination_;
  // Folders of the destination's view.
  std::vector<std::shared_ptr<Folder>> pending_;
  std::vector<std::shared_ptr<Folder>> shared_;
  // A real folder of the source, which in the destination is the view of a recognised file.
  std::string converted_twin_;
  std::string newer_file_;
};

}  // namespace

void refuse_swapped_operands(const Tree& source, const Tree& destination) {
  if (const std::string evidence = Comparison(source, destination).evidence(); !evidence.empty()) {
    throw std::runtime_error(fmt::format(
        "nothing was exported, as SOURCE and DEST look swapped: {}; name the old files first, or "
        "export to another folder",
        evidence));
  }
}

}  // namespace relicfs
