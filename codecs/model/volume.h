#pragma once

#include <optional>
#include <string>
#include <vector>

#include "codecs/model/metadata.h"
#include "codecs/model/report.h"
#include "codecs/support/calendar.h"

namespace relicfs {

struct VolumeFile {
  // UTF-8, but otherwise as stored: it may be empty, repeat, or hold slashes and controls.
  std::string name;
  // Added to the name if no format recognises the file: ".cvt".
  std::string plain_suffix;
  std::optional<UnixTime> date;
  std::string bytes;
  // Damage met in reading this file, with offsets into the volume. It is listed in the volume's
  // warnings.txt, and in the file's own if the file is recognised.
  Report report;
};

// The files of a disk image or archive. They are recognised like any others.
struct Volume {
  // Chains may cross, so the files together can be far larger than the disk.
  static constexpr size_t kMostBytes = size_t{64} << 20U;
  static constexpr size_t kMostFiles = 10'000;

  std::vector<VolumeFile> files;
  // What the volume knows that helps to read its files; they get it as Input::container.
  Metadata hints;
};

}  // namespace relicfs
