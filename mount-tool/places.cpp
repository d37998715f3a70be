#include "mount-tool/places.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/magic.h>
#include <spdlog/spdlog.h>
#include <sys/stat.h>
#include <sys/vfs.h>

#include <array>
#include <climits>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>

#include "codecs/support/utf8.h"
#include "mount-tool/messages.h"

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

[[noreturn]] void refuse_mount_point(const std::string& path, std::string_view reason) {
  throw std::runtime_error(fmt::format("cannot mount on {}: {}", path, reason));
}

// Without "..", which after a missing folder could lead anywhere.
std::filesystem::path resolved_as_far_as_present(const std::string& path) {
  std::error_code error;
  const std::filesystem::path place =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  return error ? std::filesystem::path(path) : place;
}

std::filesystem::path nearest_present(const std::string& path) {
  struct statx status{};
  std::filesystem::path present = path;
  const auto is_missing = [&] {
    return statx(AT_FDCWD, present.c_str(), AT_NO_AUTOMOUNT, 0, &status) != 0 && errno == ENOENT;
  };
  if (is_missing()) {
    present = resolved_as_far_as_present(path);
  }
  while (present.has_relative_path() && is_missing()) {
    present = present.parent_path();
  }
  return present;
}

void make_mount_point_if_missing(const std::string& path) {
  struct statx status{};
  if (statx(AT_FDCWD, path.c_str(), AT_NO_AUTOMOUNT | AT_SYMLINK_NOFOLLOW, 0, &status) != 0 &&
      errno == ENOENT) {
    std::error_code error;
    if (std::filesystem::create_directories(resolved_as_far_as_present(path), error); error) {
      refuse_mount_point(path, "it is missing and cannot be made: " + error.message());
    }
  }
}

void warn_if_it_hides_files(const std::string& path) {
  std::error_code error;
  if (!std::filesystem::is_empty(path, error) && !error) {
    spdlog::warn("{} is not empty; the mount hides what it holds until you run: relicfs unmount {}",
                 utf8::printable(path), utf8::printable(shell_word(path)));
  }
}

}  // namespace

bool lies_in_source(const std::string& path, const SourceRoot& source) {
  const std::optional<FileStatus> root = status_at(source.descriptor(), "");
  if (!root || !source.single_file().empty()) {
    return false;
  }
  std::optional<FileStatus> below;
  for (Descriptor folder(open(nearest_present(path).c_str(), O_PATH | O_CLOEXEC)); folder;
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

std::string checked_mount_point(const std::string& path, const SourceRoot& source) {
  // With drop_privileges, mount.fuse3 has mounted already and hands over the connection.
  if (path.starts_with("/dev/fd/")) {
    return path;
  }
  if (lies_in_source(path, source)) {
    refuse_mount_point(path,
                       "it is the source or lies inside it; name a folder outside the source");
  }
  require_fuse();
  make_mount_point_if_missing(path);
  struct statx status{};
  std::array<char, PATH_MAX> resolved{};
  if (statx(AT_FDCWD, path.c_str(), AT_NO_AUTOMOUNT | AT_STATX_FORCE_SYNC, STATX_BASIC_STATS,
            &status) != 0 ||
      realpath(path.c_str(), resolved.data()) == nullptr) {
    const int error = errno;
    const std::string way_out =
        error == ENOTCONN ? "; free this dead mount with: fusermount3 -uz " + shell_word(path) : "";
    refuse_mount_point(path, std::generic_category().message(error) + way_out);
  }
  if (!S_ISDIR(status.stx_mode)) {
    refuse_mount_point(path, "it is not a folder; name an empty folder");
  }
  if (is_mounted_on(path, status)) {
    refuse_mount_point(
        path,
        "it is busy, as something is already mounted there; unmount that or name another folder");
  }
  // To look into an automount trigger would set it off.
  if ((status.stx_attributes & STATX_ATTR_MOUNT_ROOT) == 0) {
    warn_if_it_hides_files(path);
  }
  return resolved.data();
}

}  // namespace relicfs
