#pragma once

#include <cstdint>
#include <optional>

#include "fs/timestamp.h"

namespace relicfs {

enum class FileType { kFile, kFolder, kLink, kSpecial };

// Differs whenever a file's bytes or permissions may have changed: ctime cannot be set back.
struct FileVersion {
  uint64_t device = 0;
  uint64_t inode = 0;
  uint64_t size = 0;
  Timestamp modified;
  Timestamp changed;

  bool operator==(const FileVersion&) const = default;
};

struct FileStatus {
  FileType type = FileType::kFile;
  FileVersion version;
  uint32_t permissions = 0;
  uint32_t owner = 0;
  uint32_t group = 0;
  // False while the last change is so recent that another could get the same times. What was read
  // of such a file is read again once it has settled.
  bool settled = true;

  bool operator==(const FileStatus&) const = default;
};

// Of `name` in the open `folder`, or of that descriptor itself if `name` is empty. Never follows a
// link. Nothing, with errno set, on failure.
std::optional<FileStatus> status_at(int folder, const char* name);

}  // namespace relicfs
