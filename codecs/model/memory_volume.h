#pragma once

// A volume without folders whose files have all been read, as those of a disk image are.

#include <optional>
#include <string>
#include <vector>

#include "codecs/model/volume.h"

namespace relicfs {

// See Member and MemberNotes.
struct VolumeFile {
  std::string name;
  std::string plain_suffix;
  std::optional<UnixTime> date;
  std::string bytes;
  Report report;
  TextForm to_text;
};

Volume volume_of(std::vector<VolumeFile> files, Metadata hints = {});

// What volume_of() was given.
const std::vector<VolumeFile>& files_in(const Volume& volume);

}  // namespace relicfs
