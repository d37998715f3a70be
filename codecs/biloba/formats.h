#pragma once

#include <span>

#include "codecs/format.h"

namespace relicfs::biloba {

std::span<const Format> formats();

}  // namespace relicfs::biloba
