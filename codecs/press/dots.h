#pragma once

#include <cstdint>

#include "codecs/model/image.h"
#include "codecs/support/byte_reader.h"

namespace relicfs::press {

struct Dots {
  // Upright, and cut to its window.
  Image image;
  // In micas.
  int32_t width = 0;
  int32_t height = 0;
  // If so, the rest is white.
  bool is_cut_short = false;
};

// Reads a picture that is said to take the next `length` bytes. Throws FormatError. Either way it
// leaves `data` after the picture, if the data reaches that far.
Dots read_dots(ByteReader& data, uint64_t length, ImageAllowance& allowance);

}  // namespace relicfs::press
