#include "mount-tool/export/rights.h"

#include <fcntl.h>
#include <spdlog/spdlog.h>
#include <sys/xattr.h>

#include <atomic>

#include "codecs/support/utf8.h"

namespace relicfs {
namespace {

constexpr auto kSameOwner = static_cast<uid_t>(-1);
constexpr const char* kAccessList = "system.posix_acl_access";
constexpr unsigned kFromGroupToOthers = 3;
constexpr mode_t kGroupAndOthers = S_IRWXG | S_IRWXO;
constexpr mode_t kOthersEnter = S_IXGRP | S_IXOTH;

// Only root can give files away.
uid_t owner_for(const Attributes& attributes) {
  static const bool is_root = geteuid() == 0;
  return is_root ? attributes.owner : kSameOwner;
}

bool has_owner(const struct stat& found, const Attributes& attributes) {
  return (owner_for(attributes) == kSameOwner || found.st_uid == attributes.owner) &&
         found.st_gid == attributes.group;
}

// A new file gets one from its folder's default list, and the group's bits then reach all in it.
bool has_access_list(const Descriptor& file) {
  return fgetxattr(file.get(), kAccessList, nullptr, 0) > 0;
}

mode_t permissions_for(const Attributes& attributes, gid_t group_of_copy) {
  // The mount is nosuid; a copy must not gain what that withholds.
  const mode_t wanted =
      attributes.permissions & (attributes.type == FileType::kFolder ? ALLPERMS : ACCESSPERMS);
  if (group_of_copy == attributes.group) {
    return wanted;
  }
  // Either class of the copy may hold members of the source's group, and people outside it.
  const mode_t for_both = wanted & (wanted >> kFromGroupToOthers) & S_IRWXO;
  return (wanted & (S_IRWXU | S_ISVTX)) | for_both << kFromGroupToOthers | for_both;
}

struct stat status_of_copy(const Descriptor& file, const std::string& path) {
  struct stat found{};
  if (fstat(file.get(), &found) != 0) {
    throw_last_error("examine", path);
  }
  return found;
}

// As on FAT, which has no permissions, or in a folder that is somebody else's.
void warn_of_wider_rights(const std::string& path) {
  static std::atomic<bool> warned = false;
  if (!warned.exchange(true)) {
    spdlog::warn(
        "cannot set the permissions of {}, so more people may read it than may read its source; "
        "other copies there may be as open",
        utf8::printable(path));
  }
}

}  // namespace

void apply_rights(const Descriptor& file, const Attributes& attributes, const std::string& path) {
  struct stat found = status_of_copy(file, path);
  const bool has_list = has_access_list(file);
  if (has_list || !has_owner(found, attributes)) {
    // Neither the old group nor the new may have the other's rights meanwhile.
    fchmod(file.get(), found.st_mode & S_IRWXU);
    if (has_list) {
      fremovexattr(file.get(), kAccessList);
    }
    [[maybe_unused]] const int status = fchown(file.get(), owner_for(attributes), attributes.group);
    found = status_of_copy(file, path);
  }
  const mode_t permissions = permissions_for(attributes, found.st_gid);
  if ((found.st_mode & ALLPERMS) != permissions) {
    fchmod(file.get(), permissions);
    if ((status_of_copy(file, path).st_mode & ~permissions & (S_IRGRP | S_IROTH)) != 0) {
      warn_of_wider_rights(path);
    }
  }
}

bool has_rights(const Descriptor& file, const Attributes& attributes) {
  struct stat found{};
  return fstat(file.get(), &found) == 0 && has_owner(found, attributes) &&
         (found.st_mode & ALLPERMS) == permissions_for(attributes, found.st_gid) &&
         !has_access_list(file);
}

void apply_link_owner(const Descriptor& folder, const std::string& name,
                      const Attributes& attributes) {
  [[maybe_unused]] const int status = fchownat(folder.get(), name.c_str(), owner_for(attributes),
                                               attributes.group, AT_SYMLINK_NOFOLLOW);
}

bool admits_more(const Descriptor& copy, const Attributes& original) {
  struct stat found{};
  if (fstat(copy.get(), &found) != 0) {
    return true;
  }
  // With a list, the group's bits stand for people outside the group too.
  const gid_t group = has_access_list(copy) ? ~original.group : found.st_gid;
  return (found.st_mode & ~permissions_for(original, group) & kOthersEnter) != 0;
}

Attributes as_guarded_by(const Attributes& folder, Attributes entry) {
  const mode_t entering = permissions_for(folder, entry.group);
  const mode_t admitted =
      ((entering & S_IXGRP) != 0 ? S_IRWXG : 0) | ((entering & S_IXOTH) != 0 ? S_IRWXO : 0);
  entry.permissions &= ~kGroupAndOthers | admitted;
  return entry;
}

}  // namespace relicfs
