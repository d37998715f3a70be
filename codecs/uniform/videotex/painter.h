#pragma once

// Draws cells with libzvbi's teletext font.

#include <array>
#include <cstdint>

#include "codecs/model/image.h"
#include "codecs/uniform/videotex/display.h"

namespace relicfs::uniform {

// Fixed by libzvbi's interface.
constexpr size_t kCellWidth = 12;
constexpr size_t kCellHeight = 10;

// Throws FormatError, naming `offset`, if the allowance is used up.
Image paint_screen(const Screen& screen, ImageAllowance& allowance, uint64_t offset);

// Rows from the top; zero is paper.
using CellDots = std::array<uint8_t, kCellWidth * kCellHeight>;

CellDots paint_character(char32_t character);

}  // namespace relicfs::uniform
