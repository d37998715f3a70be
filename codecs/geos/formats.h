#pragma once

#include <span>

#include "codecs/format.h"

namespace relicfs::geos {

std::span<const Format> formats();

}  // namespace relicfs::geos
