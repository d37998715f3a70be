#pragma once

// The D block: a header, then VDU codes.

#include <optional>
#include <string>
#include <string_view>

#include "codecs/model/image.h"
#include "codecs/model/report.h"
#include "codecs/uniform/fields.h"
#include "codecs/uniform/sprite/sprite.h"
#include "codecs/uniform/vdu/canvas.h"

namespace relicfs::uniform {

struct DrawingHeader {
  NumberPair scale;
  // In OS units.
  Box box;
  std::optional<int32_t> mode;
  // Entries as a sprite has them.
  std::string_view palette;
};

// Leaves `reader` at the first VDU code.
std::optional<DrawingHeader> read_drawing_header(ByteReader& reader, std::string_view introducer);

struct Drawing {
  Image image;
  // The characters printed in it.
  std::string text;
};

// Throws FormatError if a limit leaves no room for even a blank picture.
Drawing draw(const DrawingHeader& header, ByteReader codes, const SpriteArea& sprites,
             DrawingWork& work, ImageAllowance& allowance, Report& report);

}  // namespace relicfs::uniform
