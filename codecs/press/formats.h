#pragma once

#include <span>

#include "codecs/format.h"

namespace relicfs::press {

std::span<const Format> formats();

}  // namespace relicfs::press
