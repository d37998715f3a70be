#include "mount-tool/places.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/magic.h>
#include <sys/stat.h>
#include <sys/vfs.h>

#include <array>
#include <climits>
#include <cstdlib>
#include <stdexcept>

namespace relicfs {
namespace {

constexpr const char* kFuseDevice = "/dev/fuse";

bool is_same_file(const FileStatus& left, const FileStatus& right) {
  return left.version.device == right.version.device && left.version.inode == right.version.inode;
}

void require_fuse() {
  if (!Descriptor(open(kFuseDevice, O_RDWR | O_CLOEXEC))) {
    throw std::runtime_error(fmt::format(
        "cannot open {}: {}; FUSE is not available here, but `relicfs export` works without it",
        kFuseDevice, std::generic_category().message(errno)));
  }
}

// An automount trigger is there to be mounted over.
bool is_mounted_on(const std::string& path, const struct statx& status) {
  const Descriptor place(open(path.c_str(), O_PATH | O_CLOEXEC));
  struct statfs filesystem{};
  return (status.stx_attributes & STATX_ATTR_MOUNT_ROOT) != 0 &&
         (fstatfs(place.get(), &filesystem) != 0 || filesystem.f_type != AUTOFS_SUPER_MAGIC);
}

}  // namespace

bool lies_in_source(const std::string& path, const SourceRoot& source) {
  const std::optional<FileStatus> root = status_at(source.descriptor(), "");
  if (!root || !source.single_file().empty()) {
    return false;
  }
  std::optional<FileStatus> below;
  for (Descriptor folder(open(path.c_str(), O_PATH | O_CLOEXEC)); folder;
       folder = Descriptor(openat(folder.get(), "..", O_PATH | O_CLOEXEC))) {
    const std::optional<FileStatus> here = status_at(folder.get(), "");
    if (!here || (below && is_same_file(*here, *below))) {
      break;
    }
    if (is_same_file(*here, *root)) {
      return true;
    }
    below = here;
  }
  return false;
}

std::string checked_font_path(const std::string& path) {
  std::array<char, PATH_MAX> resolved{};
  struct stat found{};
  if (realpath(path.c_str(), resolved.data()) == nullptr || stat(resolved.data(), &found) != 0 ||
      faccessat(AT_FDCWD, resolved.data(), R_OK, AT_EACCESS) != 0) {
    throw_last_error("read the fonts in", path);
  }
  if (!S_ISDIR(found.st_mode) && !S_ISREG(found.st_mode)) {
    throw std::runtime_error(
        fmt::format("cannot read the fonts in {}: it is neither a folder nor a file", path));
  }
  return resolved.data();
}

std::string checked_mount_point(const std::string& path, const SourceRoot& source) {
  // With drop_privileges, mount.fuse3 has mounted already and hands over the connection.
  if (path.starts_with("/dev/fd/")) {
    return path;
  }
  struct statx status{};
  std::array<char, PATH_MAX> resolved{};
  if (statx(AT_FDCWD, path.c_str(), AT_NO_AUTOMOUNT | AT_STATX_FORCE_SYNC, STATX_BASIC_STATS,
            &status) != 0 ||
      realpath(path.c_str(), resolved.data()) == nullptr) {
    const int error = errno;
    std::string way_out = error == ENOENT ? "; create the folder first" : "";
    if (error == ENOTCONN) {
      way_out = "; free this dead mount with: fusermount3 -uz " + path;
    }
    throw std::runtime_error(fmt::format("cannot mount on {}: {}{}", path,
                                         std::generic_category().message(error), way_out));
  }
  const auto refuse = [&](std::string_view reason) {
    throw std::runtime_error(fmt::format("cannot mount on {}: {}", path, reason));
  };
  if (!S_ISDIR(status.stx_mode)) {
    refuse("it is not a folder; name an empty folder");
  }
  if (lies_in_source(path, source)) {
    refuse("it is the source or lies inside it; name a folder outside the source");
  }
  if (is_mounted_on(path, status)) {
    refuse(
        "it is busy, as something is already mounted there; unmount that or name another folder");
  }
  require_fuse();
  return resolved.data();
}

}  // namespace relicfs
