#pragma once

// The procedures of Type 3 glyphs, less their first line, which gives the width and the box.

#include <cstdint>
#include <string>

#include "codecs/model/printout.h"

namespace relicfs::pdf {

struct GlyphDrawing {
  int32_t left = 0;
  int32_t bottom = 0;
  int32_t right = 0;
  int32_t top = 0;
  std::string operations;
};

// In dots.
GlyphDrawing draw_cell(const GlyphCell& cell);

// The width of every sign, in thousandths of the size.
constexpr int kSignWidth = 800;

// A sign that no standard face has, in thousandths of the size. An unknown one is an empty box.
GlyphDrawing draw_sign(char32_t character);

}  // namespace relicfs::pdf
