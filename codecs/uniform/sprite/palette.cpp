#include "codecs/uniform/sprite/palette.h"

#include <algorithm>
#include <array>

#include "codecs/support/byte_reader.h"

namespace relicfs::uniform {
namespace {

constexpr size_t kFullPalette = 256;

constexpr std::array<uint32_t, 16> kDesktopColours = {
    0xFFFFFF, 0xDDDDDD, 0xBBBBBB, 0x999999, 0x777777, 0x555555, 0x333333, 0x000000,
    0x004499, 0xEEEE00, 0x00CC00, 0xDD0000, 0xEEEEBB, 0x558800, 0xFFBB00, 0x00BBFF};

Colour from_nibbles(unsigned red, unsigned green, unsigned blue) {
  return Colour::from_rgb(((red << 16U) | (green << 8U) | blue) * 0x11U);
}

// The registers hold a tint in bits 0 and 1, and the third bits of red and blue.
Colour default_of_256(unsigned pixel) {
  const unsigned tint = pixel & 3U;
  return colour_of_256(from_nibbles(tint | (pixel & 4U), tint, tint | ((pixel & 8U) >> 1U)), pixel);
}

// The colours of a mode with fewer than 256, as a choice from sixteen.
template <typename ColourOf>
Palette make_palette(unsigned depth, const std::array<unsigned, 4>& four, ColourOf colour_of) {
  Palette palette(size_t{1} << depth);
  for (unsigned pixel = 0; pixel < palette.size(); ++pixel) {
    if (depth <= 2) {
      palette[pixel] = colour_of(four[depth == 1 ? pixel * 3 : pixel]);
    } else {
      palette[pixel] = depth == 4 ? colour_of(pixel) : default_of_256(pixel);
    }
  }
  return palette;
}

Palette read_palette_entries(std::string_view entries) {
  Palette stored;
  for (ByteReader reader(entries);
       reader.remaining() >= kPaletteEntrySize && stored.size() < kFullPalette; reader.skip(4)) {
    reader.skip(1);
    stored.push_back({reader.u8(), reader.u8(), reader.u8()});
  }
  // The hardware had four bits per channel, so F0 is full strength.
  const auto lacks_low_nibbles = [](Colour c) { return ((c.red | c.green | c.blue) & 0x0F) == 0; };
  if (std::ranges::all_of(stored, lacks_low_nibbles)) {
    for (Colour& colour : stored) {
      colour = from_nibbles(colour.red >> 4U, colour.green >> 4U, colour.blue >> 4U);
    }
  }
  return stored;
}

}  // namespace

Colour primary_colour(unsigned number) {
  const auto channel = [&](unsigned bit) { return (number & bit) != 0 ? 0xFU : 0U; };
  return from_nibbles(channel(1), channel(2), channel(4));
}

Palette screen_palette(unsigned depth) {
  return make_palette(depth, {0, 1, 3, 7}, primary_colour);
}

Palette desktop_palette(unsigned depth) {
  return make_palette(depth, {0, 2, 4, 7},
                      [](unsigned number) { return Colour::from_rgb(kDesktopColours[number]); });
}

Colour colour_of_256(Colour palette_register, unsigned pixel) {
  return from_nibbles(((palette_register.red >> 4U) & 7U) | ((pixel & 0x10U) >> 1U),
                      ((palette_register.green >> 4U) & 3U) | ((pixel & 0x60U) >> 3U),
                      ((palette_register.blue >> 4U) & 7U) | ((pixel & 0x80U) >> 4U));
}

void load_palette(Palette& palette, std::string_view entries) {
  const Palette stored = read_palette_entries(entries);
  const bool through_registers = palette.size() == kFullPalette && stored.size() < kFullPalette;
  for (unsigned pixel = 0; pixel < palette.size(); ++pixel) {
    const size_t entry = through_registers ? pixel % kPaletteRegisters : pixel;
    if (entry < stored.size()) {
      palette[pixel] = through_registers ? colour_of_256(stored[entry], pixel) : stored[entry];
    }
  }
}

}  // namespace relicfs::uniform
