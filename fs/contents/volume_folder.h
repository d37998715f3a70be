#pragma once

#include "fs/contents/recognised_file.h"

namespace relicfs {

// Volumes may lie in volumes, down to this many in all.
constexpr int kDeepestVolume = 3;
// Crossed chains multiply a volume's bytes. Were that allowed at every level, a small file could
// stand for a tree that no backup would finish.
constexpr uint64_t kMostGrowthOfInnerVolume = 2;

// A volume's files under portable names, each recognised like a file of a source folder.
std::shared_ptr<const Contents> lay_out_volume(const std::shared_ptr<const RecognisedFile>& source,
                                               const std::shared_ptr<const Decoded>& decoded);

// Replaces a volume that passes the limits above by a warning. `depth` is its
// RecognisedFile::depth().
void limit_inner_volume(Decoded& decoded, int depth, uint64_t source_size);

}  // namespace relicfs
