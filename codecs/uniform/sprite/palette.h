#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "codecs/model/image.h"

namespace relicfs::uniform {

using Palette = std::vector<Colour>;

// Two words, one for each phase of a flashing colour.
constexpr size_t kPaletteEntrySize = 8;
// A 256-colour mode has only this many programmable colours.
constexpr size_t kPaletteRegisters = 16;

// Bit 0 is red, bit 1 green and bit 2 blue.
Colour primary_colour(unsigned number);

// After a mode change.
Palette screen_palette(unsigned depth);

// What a sprite without a palette is drawn in.
Palette desktop_palette(unsigned depth);

// In a 256-colour mode, the top half of a pixel overrides four bits of its palette register.
Colour colour_of_256(Colour palette_register, unsigned pixel);

// Overwrites the colours of `palette` for which there are stored entries.
void load_palette(Palette& palette, std::string_view entries);

}  // namespace relicfs::uniform
