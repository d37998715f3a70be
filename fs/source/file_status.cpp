#include "fs/source/file_status.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

namespace relicfs {
namespace {

// The longest tick of the kernel's file clock, and that of FAT.
constexpr std::chrono::milliseconds kFineTick(10);
constexpr std::chrono::milliseconds kCoarseTick(2000);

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

bool has_settled(Timestamp changed) {
  using Seconds = std::chrono::duration<double>;
  const Seconds now = std::chrono::system_clock::now().time_since_epoch();
  const Seconds age =
      now - Seconds(changed.seconds) - std::chrono::nanoseconds(changed.nanoseconds);
  return std::chrono::abs(age) > (changed.nanoseconds == 0 ? kCoarseTick : kFineTick);
}

}  // namespace

std::optional<FileStatus> status_at(int folder, const char* name) {
  // FORCE_SYNC asks a network filesystem's server, whose answers are otherwise cached for a minute.
  constexpr int kFlags = AT_SYMLINK_NOFOLLOW | AT_EMPTY_PATH | AT_STATX_FORCE_SYNC;
  struct statx found{};
  if (statx(folder, name, kFlags, STATX_BASIC_STATS, &found) != 0) {
    return std::nullopt;
  }
  const Timestamp changed{found.stx_ctime.tv_sec, found.stx_ctime.tv_nsec};
  return FileStatus{.type = type_of(found.stx_mode),
                    .version = {.device = makedev(found.stx_dev_major, found.stx_dev_minor),
                                .inode = found.stx_ino,
                                .size = found.stx_size,
                                .modified = {found.stx_mtime.tv_sec, found.stx_mtime.tv_nsec},
                                .changed = changed},
                    .permissions = found.stx_mode & unsigned{ALLPERMS},
                    .owner = found.stx_uid,
                    .group = found.stx_gid,
                    .settled = has_settled(changed)};
}

}  // namespace relicfs
