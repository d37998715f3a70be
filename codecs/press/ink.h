#pragma once

#include <cstdint>
#include <optional>

#include "codecs/model/image.h"

namespace relicfs::press {

// The colour of what an entity draws, as it starts.
struct Ink {
  // In 240ths of a turn from red. Until there is one, the brightness is a grey.
  std::optional<uint8_t> hue;
  uint8_t saturation = UINT8_MAX;
  uint8_t brightness = 0;

  Colour colour() const;
};

}  // namespace relicfs::press
