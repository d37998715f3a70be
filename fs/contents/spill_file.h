#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "codecs/support/scratch.h"

namespace relicfs {

// $TMPDIR, then /var/tmp, which unlike /tmp is seldom held in memory, then /tmp.
std::vector<std::string> spill_folders();

// A scratch disk in one private file without a name, so that a crash leaves nothing behind. The
// file is made at once, in the first of `folders` that allows it, since confinement forbids that
// later; if none does, only spilling fails. Past `budget`, the least recently used blocks go.
std::unique_ptr<Scratch> make_spill_file(uint64_t budget, const std::vector<std::string>& folders);

}  // namespace relicfs
