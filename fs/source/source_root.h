#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fs/source/descriptor.h"
#include "fs/source/file_status.h"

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

  // Good for status() and link_target() alone.
  Descriptor open_folder(const std::string& path) const;
  Descriptor open_file(const std::string& path) const;

  // In no order.
  std::vector<std::string> names_in(const std::string& path) const;

  // Of `name` in the `folder` at `folder_path`, or of the folder if `name` is empty. Nothing if
  // there is no such entry.
  std::optional<FileStatus> status(const Descriptor& folder, const std::string& folder_path,
                                   const std::string& name) const;

  static std::string link_target(const Descriptor& folder, const std::string& path);

 private:
  Descriptor open_beneath(const std::string& path, int flags) const;
  Descriptor open_step_by_step(const std::string& path, int flags) const;
  Descriptor open_for_reading(const std::string& path, int flags) const;

  std::string resolved_path_;
  std::string single_file_;
  Descriptor root_;
  bool heed_acls_;
};

}  // namespace relicfs
