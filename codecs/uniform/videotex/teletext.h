#pragma once

#include <string_view>

#include "codecs/model/report.h"
#include "codecs/support/byte_reader.h"
#include "codecs/uniform/videotex/display.h"

namespace relicfs::uniform {

// Shows each page that the 42-byte packets hold. Returns what follows the last packet.
std::string_view read_teletext(ByteReader reader, Report& report, const ScreenSink& show);

}  // namespace relicfs::uniform
