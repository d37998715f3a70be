#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

#include "codecs/format.h"
#include "fs/views.h"

namespace relicfs {

struct FormatOverride {
  // Matched against the path from the source's root if it holds a slash, else against the name.
  std::string glob;
  // Null to pass the file through.
  const Format* format = nullptr;
};

// Who may use the mount.
enum class Audience { kOwner, kOwnerAndRoot, kEveryone };

struct Settings {
  size_t cache_bytes = size_t{128} << 20U;
  // The most disk space that the unpacked bytes of archives take.
  uint64_t spill_bytes = uint64_t{8} << 30U;
  Views views;
  bool show_others = true;
  bool show_contents = true;
  // Folders, disks and archives in which to look for fonts, nearest first.
  std::vector<std::string> fonts;
  // Globs, as in FormatOverride, of source paths to leave out.
  std::vector<std::string> excludes;
  // The last that matches wins.
  std::vector<FormatOverride> overrides;
  CharsetChoice charset;
  // Whether Findings get what only a report shows: first words and metadata.
  bool describe_files = false;
  Audience audience = Audience::kOwner;
  // Narrow the permission bits of sources that have an access control list; see SourceRoot.
  bool heed_acls = false;
  // For how long a source that was found unchanged is not looked at again.
  std::chrono::milliseconds recheck_after{200};

  bool needs_first_words() const { return describe_files || views.has(View::kIndex); }
};

}  // namespace relicfs
