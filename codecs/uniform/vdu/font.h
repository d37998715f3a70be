#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace relicfs::uniform {

constexpr int kGlyphSide = 8;

// Rows from the top, with the leftmost dot in the top bit.
using Glyph = std::array<uint8_t, kGlyphSide>;

// For a code of RISC OS Latin-1, from 32 up.
Glyph system_glyph(uint8_t code);

}  // namespace relicfs::uniform
