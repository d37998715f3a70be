#pragma once

#include <atomic>
#include <optional>
#include <string>
#include <vector>

#include "fs/source/descriptor.h"
#include "fs/source/file_status.h"
#include "fs/source/name_list.h"

namespace relicfs {

// The only way to the source's files. Every path is resolved anew from the root, without following
// any link, so a folder that is swapped for a link leads nowhere. Failures throw std::system_error.
class SourceRoot {
 public:
  // `path` is a folder, or a single file, whose folder is then the root.
  SourceRoot(const std::string& path, bool heed_acls);

  // Absolute, without links.
  const std::string& resolved_path() const { return resolved_path_; }
  // The name of the source if it is a single file; else empty.
  const std::string& single_file() const { return single_file_; }
  int descriptor() const { return root_.get(); }

  // The view's own mount may be bound inside the source, and is then left out. Call it before any
  // other thread runs.
  void keep_out_of(const std::string& mount_point);

  // Whether the source's path has stopped naming the folder that was opened. A folder that was
  // removed, or had a disk mounted on it, would look empty, and a backup would follow suit.
  bool is_gone() const;
  // Throws if so. It looks again unless it has within `trust_for`.
  void require_presence(Clock::duration trust_for) const;

  // Good for status() and link_target() alone.
  Descriptor open_folder(const std::string& path) const;
  // Waits for the write that made `version`, if that is still going on.
  Descriptor open_file(const std::string& path, const FileVersion& version) const;

  Descriptor open_to_list(const std::string& path) const;
  NameList names_in(const std::string& path) const;

  // Of `name` in the `folder` at `folder_path`, or of the folder if `name` is empty. Nothing if
  // there is no such entry.
  std::optional<FileStatus> status(const Descriptor& folder, const std::string& folder_path,
                                   const std::string& name) const;

  static std::string link_target(const Descriptor& folder, const std::string& path);

 private:
  Descriptor open_beneath(const std::string& path, int flags) const;
  Descriptor open_for_reading(const std::string& path, int flags) const;

  std::string resolved_path_;
  std::string single_file_;
  Descriptor root_;
  bool heed_acls_;
  // Of the root, as the user gave it: absolute, but with its links.
  std::string given_path_;
  FileVersion opened_;
  Reliance reliance_ = Reliance::kNone;
  std::optional<uint64_t> own_device_;
  mutable std::atomic<Clock::time_point> seen_present_;
};

}  // namespace relicfs
