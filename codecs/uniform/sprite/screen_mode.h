#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "codecs/model/image.h"

namespace relicfs::uniform {

// In OS units, of which there are 180 to the inch.
struct PixelSize {
  int width = 2;
  int height = 2;
};

struct ScreenMode {
  unsigned depth = 4;
  // As a sprite stores it.
  PixelSize pixel;
  // The screen's pixel is two stored ones side by side.
  bool doubled = false;

  size_t colours() const { return size_t{1} << depth; }
  PixelSize screen_pixel() const { return {pixel.width * (doubled ? 2 : 1), pixel.height}; }
};

// Acorn's numbered graphics modes.
std::optional<ScreenMode> find_screen_mode(uint32_t number);

void repeat_to_square(Image& image, PixelSize pixel);

}  // namespace relicfs::uniform
