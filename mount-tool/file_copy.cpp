#include "mount-tool/file_copy.h"

#include <fcntl.h>

#include <array>

namespace relicfs {
namespace {

constexpr size_t kCopyChunk = size_t{1} << 20U;
constexpr auto kSameOwner = static_cast<uid_t>(-1);

std::array<timespec, 2> times_of(const Attributes& attributes) {
  const timespec modified{attributes.modified.seconds, attributes.modified.nanoseconds};
  return {modified, modified};
}

// Only root can give files away.
uid_t owner_for(const Attributes& attributes) {
  static const bool is_root = geteuid() == 0;
  return is_root ? attributes.owner : kSameOwner;
}

bool has_owner(const struct stat& found, const Attributes& attributes) {
  return (owner_for(attributes) == kSameOwner || found.st_uid == attributes.owner) &&
         found.st_gid == attributes.group;
}

// The mount is nosuid; a copy must not gain what that withholds.
mode_t permissions_for(const Attributes& attributes) {
  return attributes.permissions & (attributes.type == FileType::kFolder ? ALLPERMS : ACCESSPERMS);
}

// An empty file is read too, because that is where its errors show.
template <typename Consume>
bool for_each_chunk(const Node& node, uint64_t size, const Consume& consume) {
  uint64_t offset = 0;
  do {
    if (!consume(node.files->read(node.slot, offset, kCopyChunk), static_cast<off_t>(offset))) {
      return false;
    }
    offset += kCopyChunk;
  } while (offset < size);
  return true;
}

}  // namespace

void copy_bytes(const Node& node, uint64_t size, const Descriptor& file, const std::string& path) {
  for_each_chunk(node, size, [&](std::string_view chunk, off_t /*offset*/) {
    while (!chunk.empty()) {
      const ssize_t written = write(file.get(), chunk.data(), chunk.size());
      if (written < 0) {
        throw_last_error("write", path);
      }
      chunk.remove_prefix(static_cast<size_t>(written));
    }
    return true;
  });
}

bool has_bytes(const Descriptor& file, const Node& node, uint64_t size) {
  return for_each_chunk(node, size, [&](const std::string& chunk, off_t offset) {
    std::string found(chunk.size(), '\0');
    return pread(file.get(), found.data(), found.size(), offset) == std::ssize(found) &&
           found == chunk;
  });
}

void apply_attributes(const Descriptor& file, const Attributes& attributes,
                      const std::string& path) {
  struct stat found{};
  if (fstat(file.get(), &found) != 0) {
    throw_last_error("examine", path);
  }
  if (!has_owner(found, attributes)) {
    [[maybe_unused]] const int status = fchown(file.get(), owner_for(attributes), attributes.group);
  }
  if ((found.st_mode & ALLPERMS) != permissions_for(attributes)) {
    fchmod(file.get(), permissions_for(attributes));
  }
  // A folder that we may write into need not be ours to date.
  if (futimens(file.get(), times_of(attributes).data()) != 0 &&
      (errno != EPERM || !S_ISDIR(found.st_mode))) {
    throw_last_error("set the time of", path);
  }
}

void apply_link_attributes(const Descriptor& folder, const std::string& name,
                           const Attributes& attributes) {
  [[maybe_unused]] const int status = fchownat(folder.get(), name.c_str(), owner_for(attributes),
                                               attributes.group, AT_SYMLINK_NOFOLLOW);
  utimensat(folder.get(), name.c_str(), times_of(attributes).data(), AT_SYMLINK_NOFOLLOW);
}

bool has_attributes(const struct stat& found, const Attributes& attributes) {
  return has_owner(found, attributes) &&
         (found.st_mode & ALLPERMS) == permissions_for(attributes) &&
         found.st_mtim.tv_sec == attributes.modified.seconds &&
         std::cmp_equal(found.st_mtim.tv_nsec, attributes.modified.nanoseconds);
}

}  // namespace relicfs
