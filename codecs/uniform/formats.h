#pragma once

#include <span>

#include "codecs/format.h"

namespace relicfs::uniform {

std::span<const Format> formats();

}  // namespace relicfs::uniform
