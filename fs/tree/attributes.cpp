#include "fs/tree/attributes.h"

#include <sys/stat.h>
#include <xxhash.h>

#include <array>

namespace relicfs {
namespace {

constexpr uint32_t kReadBits = S_IRUSR | S_IRGRP | S_IROTH;
constexpr uint32_t kReadWriteBits = DEFFILEMODE;
constexpr unsigned kFromReadToSearch = 2;

}  // namespace

uint64_t inode_of_path(std::string_view path) {
  // Some programs keep inodes in signed numbers.
  constexpr unsigned kSpareBits = 2;
  return (XXH3_64bits(path.data(), path.size()) >> kSpareBits) + 1;
}

uint64_t fingerprint_of(const FileStatus& status, uint64_t seed) {
  const auto& [device, inode, size, modified, changed] = status.version;
  const std::array<uint64_t, 8> fields = {device,
                                          inode,
                                          size,
                                          static_cast<uint64_t>(modified.seconds),
                                          modified.nanoseconds,
                                          static_cast<uint64_t>(changed.seconds),
                                          changed.nanoseconds,
                                          status.age};
  return XXH3_64bits_withSeed(fields.data(), sizeof fields, seed);
}

Attributes source_attributes(std::string_view path, const FileStatus& status) {
  const bool is_folder = status.type == FileType::kFolder;
  return {.type = status.type,
          .inode = inode_of_path(path),
          .size = is_folder ? 0 : status.version.size,
          .modified = status.version.modified,
          .changed = status.version.changed,
          .permissions = status.access.permissions,
          .owner = status.access.owner,
          .group = status.access.group};
}

Attributes derived_folder_attributes(std::string_view path, const Provenance::Stamp& stamp,
                                     Timestamp modified) {
  const uint32_t rights = stamp.access.permissions;
  return {.type = FileType::kFolder,
          .inode = inode_of_path(path),
          .modified = modified,
          .changed = stamp.changed,
          .permissions = (rights & kReadWriteBits) | ((rights & kReadBits) >> kFromReadToSearch),
          .owner = stamp.access.owner,
          .group = stamp.access.group};
}

Attributes derived_file_attributes(uint64_t folder_inode, const Provenance::Stamp& stamp, Slot slot,
                                   Timestamp modified, uint64_t size) {
  return {.type = FileType::kFile,
          .inode = folder_inode + slot + 1,
          .size = size,
          .modified = modified,
          .changed = stamp.changed,
          .permissions = stamp.access.permissions & kReadWriteBits,
          .owner = stamp.access.owner,
          .group = stamp.access.group};
}

}  // namespace relicfs
