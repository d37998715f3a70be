#pragma once

// The archives that the Executive's Dump command wrote: a series of typed blocks.

#include <string_view>
#include <vector>

#include "codecs/model/memory_volume.h"

namespace relicfs::alto {

bool is_dump(std::string_view head);

std::vector<VolumeFile> read_dump(std::string_view bytes, Report& report);

}  // namespace relicfs::alto
