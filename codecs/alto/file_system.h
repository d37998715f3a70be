#pragma once

#include "codecs/alto/pack.h"
#include "codecs/model/memory_volume.h"

namespace relicfs::alto {

// The files that SysDir lists, in its order, then any others that have a leader page.
std::vector<VolumeFile> read_files(const Pack& pack, Report& report);

}  // namespace relicfs::alto
