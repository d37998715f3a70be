#include "mount-tool/mount/mount_table.h"

#include <mntent.h>
#include <sys/vfs.h>

#include <climits>
#include <memory>

#include "fs/source/descriptor.h"

namespace relicfs {
namespace {

constexpr const char* kMountTablePath = "/proc/self/mounts";
// Two paths, of which each byte may be written as four, and the options.
constexpr int kLongestMountLine = 9 * PATH_MAX;

struct CloseMountTable {
  void operator()(FILE* table) const { endmntent(table); }
};

}  // namespace

std::vector<MountEntry> mount_table() {
  const std::unique_ptr<FILE, CloseMountTable> table(setmntent(kMountTablePath, "re"));
  if (!table) {
    throw_last_error("read", kMountTablePath);
  }
  std::vector<MountEntry> mounts;
  std::vector<char> line(kLongestMountLine);
  for (mntent entry{};
       getmntent_r(table.get(), &entry, line.data(), kLongestMountLine) != nullptr;) {
    mounts.push_back({entry.mnt_fsname, entry.mnt_dir, entry.mnt_type});
  }
  return mounts;
}

bool is_dead_mount(const std::string& point) {
  struct statfs filesystem{};
  // A request that waits while the daemon dies is aborted.
  return statfs(point.c_str(), &filesystem) != 0 && (errno == ENOTCONN || errno == ECONNABORTED);
}

bool is_at_or_below(const std::string& path, const std::string& folder) {
  return path == folder || path.starts_with(folder + '/');
}

}  // namespace relicfs
