#include "fs/source/source_root.h"

#include <dirent.h>
#include <fcntl.h>
#include <linux/openat2.h>
#include <sys/stat.h>
#include <sys/syscall.h>

#include <array>
#include <climits>
#include <cstdlib>
#include <filesystem>
#include <memory>
#include <stdexcept>

#include "fs/source/acl.h"
#include "fs/source/file_source.h"
#include "fs/source/path.h"
#include "fs/source/path_walk.h"

namespace relicfs {
namespace {

constexpr int kFolderFlags = O_PATH | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC;
// Without O_NONBLOCK, a file that was just swapped for a pipe would block for ever.
constexpr int kReadFlags = O_RDONLY | O_NONBLOCK | O_NOCTTY | O_NOFOLLOW | O_CLOEXEC;

struct CloseDirectory {
  void operator()(DIR* directory) const { closedir(directory); }
};

}  // namespace

SourceRoot::SourceRoot(const std::string& path, bool heed_acls) : heed_acls_(heed_acls) {
  std::array<char, PATH_MAX> resolved{};
  if (realpath(path.c_str(), resolved.data()) == nullptr) {
    throw_last_error("open the source", path);
  }
  resolved_path_ = resolved.data();
  const std::optional<FileStatus> found = status_at(AT_FDCWD, resolved.data());
  if (!found || faccessat(AT_FDCWD, resolved.data(), R_OK, AT_EACCESS) != 0) {
    throw_last_error("read the source", path);
  }
  if (found->type == FileType::kFile) {
    single_file_ = name_of(resolved_path_);
  } else if (found->type != FileType::kFolder) {
    throw std::runtime_error("the source " + path +
                             " is a device, pipe or socket; copy it to a file first");
  }
  const std::string folder = resolved_path_.substr(0, resolved_path_.size() - single_file_.size());
  root_ = Descriptor(open(folder.c_str(), kFolderFlags));
  const std::optional<FileStatus> root = root_ ? status_at(root_.get(), "") : std::nullopt;
  if (!root) {
    throw_last_error("open the source", path);
  }
  opened_ = root->version;
  reliance_ = reliance_on(root_.get());
  given_path_ = std::filesystem::absolute(path).string();
  // What the links of /proc and /dev/fd lead to changes as the process goes on.
  if (!single_file_.empty() || given_path_.starts_with("/proc/") ||
      given_path_.starts_with("/dev/")) {
    given_path_ = folder;
  }
}

void SourceRoot::keep_out_of(const std::string& mount_point) {
  const auto mount = status_at(AT_FDCWD, mount_point.c_str(), Reliance::kLocal);
  // A mount that was handed over as /dev/fd/N cannot be found by that name.
  if (mount && mount->type == FileType::kFolder) {
    own_device_ = mount->version.device;
  }
}

bool SourceRoot::is_gone() const {
  const Descriptor named = locate(given_path_, own_device_);
  if (const auto now = named ? status_at(named.get(), "", Reliance::kLocal) : std::nullopt) {
    return now->version.device != opened_.device || now->version.inode != opened_.inode;
  }
  if (errno == ENOENT || errno == ENOTDIR || errno == ELOOP) {
    return true;
  }
  // The path tells nothing, as when the view hides it.
  struct stat root{};
  return fstat(root_.get(), &root) == 0 && root.st_nlink == 0;
}

void SourceRoot::require_presence(Clock::duration trust_for) const {
  const Clock::time_point now = Clock::now();
  if (now - trust_for < seen_present_.load()) {
    return;
  }
  if (is_gone()) {
    seen_present_ = Clock::time_point::min();
    throw std::system_error(EIO, std::generic_category(),
                            "the source " + given_path_ +
                                " was removed, replaced or mounted over; start relicfs again");
  }
  seen_present_ = now;
}

Descriptor SourceRoot::open_beneath(const std::string& path, int flags) const {
  const open_how how{.flags = static_cast<uint64_t>(flags),
                     .resolve = RESOLVE_BENEATH | RESOLVE_NO_SYMLINKS | RESOLVE_NO_XDEV};
  Descriptor opened(static_cast<int>(
      syscall(SYS_openat2, root_.get(), path.empty() ? "." : path.c_str(), &how, sizeof how)));
  // A mount on the way may be our own, old kernels and some sandboxes lack openat2, and a deep path
  // may pass PATH_MAX.
  if (!opened && (errno == EXDEV || errno == ENOSYS || errno == ENAMETOOLONG ||
                  (errno == EPERM && (flags & O_NOATIME) == 0))) {
    return open_step_by_step(root_.get(), path, flags, own_device_);
  }
  return opened;
}

Descriptor SourceRoot::open_for_reading(const std::string& path, int flags) const {
  // Even the access time is left alone, where we own the file and so may ask for that.
  Descriptor opened = open_beneath(path, flags | O_NOATIME);
  if (!opened && errno == EPERM) {
    opened = open_beneath(path, flags);
  }
  if (!opened) {
    throw_last_error("open", path);
  }
  return opened;
}

Descriptor SourceRoot::open_folder(const std::string& path) const {
  Descriptor folder = open_beneath(path, kFolderFlags);
  if (!folder) {
    throw_last_error("open", path);
  }
  return folder;
}

Descriptor SourceRoot::open_file(const std::string& path, const FileVersion& version) const {
  Descriptor file = open_for_reading(path, kReadFlags);
  wait_for_writer(file, version);
  return file;
}

Descriptor SourceRoot::open_to_list(const std::string& path) const {
  return open_for_reading(path, kReadFlags | O_DIRECTORY);
}

NameList SourceRoot::names_in(const std::string& path) const {
  Descriptor folder = open_to_list(path);
  const std::unique_ptr<DIR, CloseDirectory> directory(fdopendir(folder.get()));
  if (!directory) {
    throw_last_error("list", path);
  }
  folder.release();
  std::vector<std::string> names;
  while (true) {
    errno = 0;
    const dirent* entry = readdir(directory.get());  // NOLINT(concurrency-mt-unsafe): own stream
    if (entry == nullptr) {
      if (errno != 0) {
        throw_last_error("list", path);
      }
      require_presence({});
      return NameList(std::move(names));
    }
    if (const std::string_view name = entry->d_name; name != "." && name != "..") {
      names.emplace_back(name);
    }
  }
}

std::optional<FileStatus> SourceRoot::status(const Descriptor& folder,
                                             const std::string& folder_path,
                                             const std::string& name) const {
  std::optional<FileStatus> found = status_at(folder.get(), name.c_str(), Reliance::kLocal);
  if (found && found->version.device == own_device_) {
    return FileStatus{.type = FileType::kSpecial};
  }
  if (found && (reliance_ != Reliance::kLocal || found->version.device != opened_.device)) {
    found = status_at(folder.get(), name.c_str());
  }
  if (!found) {
    if (errno == ENOENT) {
      return std::nullopt;
    }
    throw_last_error("examine", join_path(folder_path, name));
  }
  if (heed_acls_ && (found->type == FileType::kFile || found->type == FileType::kFolder)) {
    const Descriptor file(openat(folder.get(), name.empty() ? "." : name.c_str(), kReadFlags));
    found->access.permissions = narrow_to_acl(file.get(), found->access.permissions);
  }
  return found;
}

std::string SourceRoot::link_target(const Descriptor& folder, const std::string& path) {
  std::array<char, PATH_MAX> target{};
  const ssize_t length =
      readlinkat(folder.get(), std::string(name_of(path)).c_str(), target.data(), target.size());
  if (length < 0) {
    throw_last_error("read the link", path);
  }
  return {target.data(), static_cast<size_t>(length)};
}

}  // namespace relicfs
