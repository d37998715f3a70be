#pragma once

#include <string_view>

#include "codecs/uniform/videotex/display.h"

namespace relicfs::uniform {

enum class CeptProfile { kBildschirmtext = 1, kTeletel = 2, kPrestel = 3 };

// Shows each screen that the stream builds. Only Prestel's have colours.
void read_cept(CeptProfile profile, std::string_view stream, const ScreenSink& show);

}  // namespace relicfs::uniform
