#include "codecs/press/ink.h"

#include <algorithm>

namespace relicfs::press {

Colour Ink::colour() const {
  constexpr int kTurn = 240;
  constexpr int kSixth = kTurn / 6;
  if (!hue) {
    return {brightness, brightness, brightness};
  }
  // A primary is full within a sixth of a turn from its own hue, and gone beyond a third.
  const auto primary = [&](int own_hue) {
    const int ahead = (*hue + kTurn - own_hue) % kTurn;
    const int fading = std::clamp(std::min(ahead, kTurn - ahead) - kSixth, 0, kSixth);
    return static_cast<uint8_t>(brightness - (brightness * saturation * fading / (255 * kSixth)));
  };
  return {primary(0), primary(2 * kSixth), primary(4 * kSixth)};
}

}  // namespace relicfs::press
