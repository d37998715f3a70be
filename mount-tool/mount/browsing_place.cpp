#include "mount-tool/mount/browsing_place.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <vector>

#include "codecs/support/file_label.h"
#include "codecs/support/utf8.h"
#include "fs/source/path.h"
#include "fs/tree/attributes.h"
#include "mount-tool/places.h"

namespace relicfs {
namespace {

// None is in the home folder, where backups and search indexes would walk into the mount.
std::vector<std::filesystem::path> browsing_folders() {
  const std::string own_name = fmt::format("relicfs-{}", geteuid());
  std::vector<std::filesystem::path> folders;
  const auto add = [&](const char* parent, const std::string& name) {
    std::error_code error;
    if (parent != nullptr && parent[0] == '/') {
      if (const auto resolved = std::filesystem::canonical(parent, error); !error) {
        folders.push_back(resolved / name);
      }
    }
  };
  // NOLINTBEGIN(concurrency-mt-unsafe): there are no threads
  add(std::getenv("XDG_RUNTIME_DIR"), "relicfs");
  add(std::getenv("TMPDIR"), own_name);
  // NOLINTEND(concurrency-mt-unsafe)
  add("/tmp", own_name);
  add("/var/tmp", own_name);
  return folders;
}

// In a shared folder, another user may have taken the name.
bool make_private_folder(const std::filesystem::path& folder) {
  mkdir(folder.c_str(), S_IRWXU);
  struct stat found{};
  return lstat(folder.c_str(), &found) == 0 && S_ISDIR(found.st_mode) &&
         found.st_uid == geteuid() && (found.st_mode & (S_IRWXG | S_IRWXO)) == 0;
}

// It needs no quotes in a shell.
std::string place_name(const Command& command, const std::string& source) {
  const std::string label = file_label(utf8::repaired(name_of(source)), LabelCase::kKeep);
  // A font path may be relative, and means another from another folder.
  const std::string from = command.settings.fonts.empty() ? "" : std::filesystem::current_path();
  const std::string identity =
      fmt::format("{}\n{}\n{}", source, from, fmt::join(command.options_given, "\n"));
  return fmt::format("{}-{:08x}", label.empty() ? "files" : label,
                     static_cast<uint32_t>(inode_of_path(identity)));
}

}  // namespace

std::filesystem::path browsing_place(const Command& command, const SourceRoot& source) {
  for (const std::filesystem::path& folder : browsing_folders()) {
    if (!lies_in_source(folder.parent_path(), source) && make_private_folder(folder)) {
      return folder / place_name(command, source.resolved_path());
    }
  }
  throw std::runtime_error(fmt::format(
      "cannot browse {}: there is no private place outside it in $XDG_RUNTIME_DIR or /tmp; name "
      "one with: relicfs SOURCE MOUNTPOINT",
      command.source));
}

bool is_browsing_place(const std::filesystem::path& point) {
  return std::ranges::count(browsing_folders(), point.parent_path()) > 0;
}

}  // namespace relicfs
