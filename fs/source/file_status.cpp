#include "fs/source/file_status.h"

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <sys/sysmacros.h>

#include <algorithm>
#include <array>

namespace relicfs {
namespace {

// The longest tick of the kernel's file clock, and that of FAT.
constexpr std::chrono::milliseconds kFineTick(10);
constexpr std::chrono::milliseconds kCoarseTick(2000);
constexpr std::chrono::seconds kShortWrite(3);
constexpr std::chrono::minutes kLongWrite(1);
constexpr std::chrono::minutes kLongestWrite(30);

FileType type_of(unsigned mode) {
  switch (mode & S_IFMT) {
    case S_IFREG:
      return FileType::kFile;
    case S_IFDIR:
      return FileType::kFolder;
    case S_IFLNK:
      return FileType::kLink;
    default:
      return FileType::kSpecial;
  }
}

}  // namespace

uint8_t age_of(Timestamp changed, std::chrono::system_clock::time_point now, Reliance reliance) {
  using Seconds = std::chrono::duration<double>;
  const Seconds age = std::chrono::abs(Seconds(now.time_since_epoch()) - Seconds(changed.seconds) -
                                       std::chrono::nanoseconds(changed.nanoseconds));
  int steps = age > (changed.nanoseconds == 0 ? kCoarseTick : kFineTick) ? 1 : 0;
  if (reliance == Reliance::kNone) {
    steps += (age > kShortWrite ? 1 : 0) + (age > kLongWrite ? 1 : 0);
  }
  return static_cast<uint8_t>(steps + (age > kLongestWrite ? 1 : 0));
}

Reliance reliance_on(int descriptor) {
  constexpr std::array<uint32_t, 6> kLocalFilesystems = {EXT4_SUPER_MAGIC,  XFS_SUPER_MAGIC,
                                                         BTRFS_SUPER_MAGIC, F2FS_SUPER_MAGIC,
                                                         TMPFS_MAGIC,       OVERLAYFS_SUPER_MAGIC};
  struct statfs disk{};
  const bool is_local =
      fstatfs(descriptor, &disk) == 0 &&
      std::ranges::count(kLocalFilesystems, static_cast<uint32_t>(disk.f_type)) > 0;
  return is_local ? Reliance::kLocal : Reliance::kNone;
}

std::optional<FileStatus> status_at(int folder, const char* name, Reliance reliance) {
  const int flags = AT_SYMLINK_NOFOLLOW | AT_EMPTY_PATH |
                    (reliance == Reliance::kLocal ? AT_STATX_DONT_SYNC : AT_STATX_FORCE_SYNC);
  struct statx found{};
  if (statx(folder, name, flags, STATX_BASIC_STATS, &found) != 0) {
    return std::nullopt;
  }
  const Timestamp changed{found.stx_ctime.tv_sec, found.stx_ctime.tv_nsec};
  return FileStatus{.type = type_of(found.stx_mode),
                    .version = {.device = makedev(found.stx_dev_major, found.stx_dev_minor),
                                .inode = found.stx_ino,
                                .size = found.stx_size,
                                .modified = {found.stx_mtime.tv_sec, found.stx_mtime.tv_nsec},
                                .changed = changed},
                    .access = {.permissions = found.stx_mode & unsigned{ALLPERMS},
                               .owner = found.stx_uid,
                               .group = found.stx_gid},
                    .age = age_of(changed, std::chrono::system_clock::now(), reliance)};
}

}  // namespace relicfs
