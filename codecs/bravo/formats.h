#pragma once

#include <span>

#include "codecs/format.h"

namespace relicfs::bravo {

std::span<const Format> formats();

}  // namespace relicfs::bravo
