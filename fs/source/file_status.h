#pragma once

#include <cstdint>
#include <optional>

#include "fs/access.h"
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
  Access access;
  // How old the last change is, in a few coarse steps from 0. A second write within a tick of the
  // clock gets the same times, and a long write goes on after its stamp; so what was read of a
  // file is read again at each step.
  uint8_t age = 0;

  bool has_settled() const { return age > 0; }
  bool operator==(const FileStatus&) const = default;
};

// What a filesystem can be relied on for.
enum class Reliance {
  // Nothing: it may be on a server, whose answers the kernel caches for a minute.
  kNone,
  // The kernel's own knowledge is exact, and FileSource can wait for a write to end.
  kLocal,
};

Reliance reliance_on(int descriptor);

// See FileStatus::age.
uint8_t age_of(Timestamp changed, std::chrono::system_clock::time_point now, Reliance reliance);

// Of `name` in the open `folder`, or of that descriptor itself if `name` is empty. Never follows a
// link. Nothing, with errno set, on failure. With kLocal, the filesystem is not asked.
std::optional<FileStatus> status_at(int folder, const char* name,
                                    Reliance reliance = Reliance::kNone);

}  // namespace relicfs
