#pragma once

#include <span>

#include "codecs/format.h"

namespace relicfs::alto {

std::span<const Format> formats();

}  // namespace relicfs::alto
