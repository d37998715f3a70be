#include "mount-tool/export/destination.h"

#include <fcntl.h>
#include <fmt/format.h>

#include <array>
#include <climits>
#include <filesystem>

#include "fs/source/path.h"
#include "fs/tree/attributes.h"
#include "mount-tool/export/file_copy.h"
#include "mount-tool/export/rights.h"
#include "mount-tool/places.h"

namespace relicfs {
namespace {

constexpr int kOpenFolder = O_RDONLY | O_DIRECTORY | O_CLOEXEC;

// Always the same for a name, so a run after a kill takes the leftover away.
std::string interim_name(const std::string& name) {
  return fmt::format(".relicfs-{:016x}.partial", inode_of_path(name));
}

std::string_view kind_of(mode_t mode) {
  if (S_ISDIR(mode) || S_ISREG(mode)) {
    return S_ISDIR(mode) ? "folder" : "file";
  }
  return S_ISLNK(mode) ? "link" : "device, pipe or socket";
}

}  // namespace

Destination::Destination(Descriptor folder, std::string path, const Attributes& attributes,
                         Identity source, bool is_new)
    : folder_(std::move(folder)),
      path_(std::move(path)),
      attributes_(attributes),
      source_(source),
      is_new_(is_new) {}

Destination Destination::open_root(const std::string& path, const SourceRoot& source,
                                   const Attributes& attributes) {
  std::error_code error;
  const std::filesystem::path place =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path, error) / "", error);
  if (!error && lies_in_source(place, source)) {
    throw std::runtime_error(fmt::format(
        "cannot export to {}: it is the source or lies inside it; name a folder outside", path));
  }
  const bool is_new = !error && std::filesystem::create_directories(place, error);
  if (error) {
    throw std::system_error(error, "cannot create " + path);
  }
  Descriptor folder(open(place.c_str(), kOpenFolder));
  struct stat found{};
  struct stat original{};
  if (fstat(folder.get(), &found) != 0 || stat(source.resolved_path().c_str(), &original) != 0) {
    throw_last_error("open", path);
  }
  Destination root(std::move(folder), path, attributes, {original.st_dev, original.st_ino}, is_new);
  if (!is_new) {
    // A run that was killed has left it open to its owner.
    const mode_t permissions = found.st_mode & ALLPERMS;
    root.own_permissions_ =
        permissions == (attributes.permissions | S_IRWXU) ? attributes.permissions : permissions;
    root.admits_more_ = admits_more(root.folder_, attributes);
  }
  return root;
}

void Destination::begin() const {
  if (own_permissions_) {
    fchmod(folder_.get(), *own_permissions_ | S_IRWXU);
    return;
  }
  Attributes meanwhile = attributes_;
  meanwhile.permissions |= S_IRWXU;
  if (!has_rights(folder_, meanwhile)) {
    apply_rights(folder_, meanwhile, path_);
  }
}

Attributes Destination::for_copy_of(const Attributes& entry) const {
  return admits_more_ ? as_guarded_by(attributes_, entry) : entry;
}

void Destination::fail(std::string_view action, const std::string& name) const {
  throw_last_error(action, join_path(path_, name));
}

std::optional<struct stat> Destination::examine(const std::string& name, mode_t wanted) const {
  struct stat found{};
  if (is_new_) {
    return std::nullopt;
  }
  if (fstatat(folder_.get(), name.c_str(), &found, AT_SYMLINK_NOFOLLOW) != 0) {
    if (errno != ENOENT) {
      fail("examine", name);
    }
    return std::nullopt;
  }
  if (found.st_dev == source_.device && found.st_ino == source_.inode) {
    throw std::runtime_error(fmt::format("cannot write {}: that is the source; export elsewhere",
                                         join_path(path_, name)));
  }
  if ((found.st_mode & S_IFMT) != wanted) {
    throw std::runtime_error(fmt::format("cannot write the {} {}: a {} is in the way; move it",
                                         kind_of(wanted), join_path(path_, name),
                                         kind_of(found.st_mode)));
  }
  return found;
}

Destination Destination::open_subfolder(const std::string& name,
                                        const Attributes& attributes) const {
  const std::optional<struct stat> found = examine(name, S_IFDIR);
  if (!found && mkdirat(folder_.get(), name.c_str(), S_IRWXU) != 0) {
    fail("create", name);
  }
  Descriptor folder(openat(folder_.get(), name.c_str(), kOpenFolder | O_NOFOLLOW));
  if (!folder) {
    fail("open", name);
  }
  Destination subfolder(std::move(folder), join_path(path_, name), for_copy_of(attributes), source_,
                        !found);
  if (found) {
    subfolder.begin();
  }
  return subfolder;
}

Destination::Outcome Destination::put_file(const std::string& name, const Node& node,
                                           const Attributes& original) const {
  const Attributes attributes = for_copy_of(original);
  const std::optional<struct stat> found = examine(name, S_IFREG);
  // Size and time prove nothing: a message's time is its date, whatever happens to its text.
  if (found && static_cast<uint64_t>(found->st_size) == attributes.size) {
    const Descriptor file(
        openat(folder_.get(), name.c_str(), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC));
    // A file with further names is somebody else's too, perhaps the source's: it is not touched.
    const bool is_right = has_time(*found, attributes) && has_rights(file, attributes);
    if (file && has_bytes(file, node, attributes.size)) {
      if (!is_right && found->st_nlink > 1) {
        write_file(name, node, attributes, true);
      } else if (!is_right) {
        apply_attributes(file, attributes, join_path(path_, name));
      }
      return Outcome::kUnchanged;
    }
  }
  write_file(name, node, attributes, found.has_value());
  return found ? Outcome::kReplaced : Outcome::kAdded;
}

bool Destination::link_unnamed(const Descriptor& file, const std::string& name) const {
  // Before Linux 6.10 the first form needs privileges.
  return linkat(file.get(), "", folder_.get(), name.c_str(), AT_EMPTY_PATH) == 0 ||
         (errno == ENOENT && linkat(AT_FDCWD, fmt::format("/proc/self/fd/{}", file.get()).c_str(),
                                    folder_.get(), name.c_str(), AT_SYMLINK_FOLLOW) == 0);
}

void Destination::move_into_place(const std::string& interim, const std::string& name) const {
  if (renameat(folder_.get(), interim.c_str(), folder_.get(), name.c_str()) != 0) {
    const int error = errno;
    unlinkat(folder_.get(), interim.c_str(), 0);
    errno = error;
    fail("write", name);
  }
}

void Destination::write_file(const std::string& name, const Node& node,
                             const Attributes& attributes, bool replace) const {
  const std::string path = join_path(path_, name);
  const auto fill = [&](const Descriptor& file) {
    copy_bytes(node, attributes.size, file, path);
    apply_attributes(file, attributes, path);
  };
  // A file without a name leaves nothing behind if we are killed.
  if (!replace) {
    const Descriptor unnamed(openat(folder_.get(), ".", O_TMPFILE | O_WRONLY | O_CLOEXEC,
                                    attributes.permissions & ACCESSPERMS));
    if (unnamed) {
      fill(unnamed);
      if (link_unnamed(unnamed, name)) {
        return;
      }
      if (errno == EEXIST) {
        fail("write", name);  // another name, on a disk that ignores letter case
      }
    }
  }
  const std::string interim = interim_name(name);
  unlinkat(folder_.get(), interim.c_str(), 0);
  Descriptor file(openat(folder_.get(), interim.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC,
                         S_IRUSR | S_IWUSR));
  if (!file) {
    fail("create", name);
  }
  try {
    fill(file);
    // A network filesystem may report a full disk only now.
    if (close(file.release()) != 0) {
      fail("write", name);
    }
    if (!replace && faccessat(folder_.get(), name.c_str(), F_OK, AT_SYMLINK_NOFOLLOW) == 0) {
      errno = EEXIST;
      fail("write", name);
    }
  } catch (const std::exception&) {
    unlinkat(folder_.get(), interim.c_str(), 0);
    throw;
  }
  move_into_place(interim, name);
}

Destination::Outcome Destination::put_link(const std::string& name, const Node& node,
                                           const Attributes& attributes) const {
  const std::string target = node.files->read(node.slot, 0, PATH_MAX);
  const bool exists = examine(name, S_IFLNK).has_value();
  const bool unchanged = exists && SourceRoot::link_target(folder_, name) == target;
  if (!unchanged) {
    const std::string first_name = exists ? interim_name(name) : name;
    if (exists) {
      unlinkat(folder_.get(), first_name.c_str(), 0);
    }
    if (symlinkat(target.c_str(), folder_.get(), first_name.c_str()) != 0) {
      fail("create the link", name);
    }
    if (exists) {
      move_into_place(first_name, name);
    }
  }
  apply_link_attributes(folder_, name, attributes);
  if (unchanged) {
    return Outcome::kUnchanged;
  }
  return exists ? Outcome::kReplaced : Outcome::kAdded;
}

void Destination::finish() const {
  if (own_permissions_) {
    fchmod(folder_.get(), *own_permissions_);
  } else {
    apply_rights(folder_, attributes_, path_);
  }
  apply_time(folder_, attributes_, path_);
}

}  // namespace relicfs
