#pragma once

#include <span>

#include "codecs/format.h"

namespace relicfs::archives {

std::span<const Format> formats();

}  // namespace relicfs::archives
