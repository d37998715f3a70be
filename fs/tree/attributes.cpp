#include "fs/tree/attributes.h"

#include <sys/stat.h>
#include <xxhash.h>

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

Attributes source_attributes(std::string_view path, const FileStatus& status) {
  const bool is_folder = status.type == FileType::kFolder;
  return {.type = status.type,
          .inode = inode_of_path(path),
          .size = is_folder ? 0 : status.version.size,
          .modified = status.version.modified,
          .changed = status.version.changed,
          .permissions = status.permissions,
          .owner = status.owner,
          .group = status.group};
}

Attributes derived_folder_attributes(std::string_view path, const FileStatus& source,
                                     Timestamp modified) {
  Attributes folder = source_attributes(path, source);
  folder.type = FileType::kFolder;
  folder.size = 0;
  folder.modified = modified;
  folder.permissions = (source.permissions & kReadWriteBits) |
                       ((source.permissions & kReadBits) >> kFromReadToSearch);
  return folder;
}

Attributes derived_file_attributes(const Attributes& folder, Slot slot, Timestamp modified,
                                   uint64_t size) {
  Attributes file = folder;
  file.type = FileType::kFile;
  file.inode += uint64_t{slot} + 1;
  file.size = size;
  file.modified = modified;
  file.permissions &= kReadWriteBits;
  return file;
}

}  // namespace relicfs
