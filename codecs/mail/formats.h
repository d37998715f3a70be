#pragma once

#include <span>

#include "codecs/format.h"

namespace relicfs::mail {

std::span<const Format> formats();

}  // namespace relicfs::mail
