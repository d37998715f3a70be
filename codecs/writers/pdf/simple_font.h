#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include "codecs/writers/pdf/drawn_glyphs.h"
#include "codecs/writers/pdf/file.h"

namespace relicfs::pdf {

// A font of the PDF itself: at most 256 glyphs, of a standard face or drawn.
struct SimpleFont {
  struct Glyph {
    std::string text;
    // In glyph units. Some readers drop the fraction of a width, so there is none.
    int32_t width = 0;
    GlyphDrawing drawing;
  };

  // The name of a standard face; empty if the glyphs are drawn.
  std::string_view face;
  // How many glyph units, and how many of the printout's, make the type's size.
  int32_t units_per_size = 1000;
  int32_t size = 1;
  // The width of the glyphs as shown, in hundredths of their own.
  int32_t stretch = 100;
  std::map<uint8_t, Glyph> glyphs;

  // How wide a glyph unit is on the sheet.
  double unit_width() const { return size * (stretch / 100.0) / units_per_size; }
};

// Adds the font, which is not empty, with its map to Unicode. `encoding` refers to the Latin one.
std::string add_font(File& file, const SimpleFont& font, const std::string& encoding);

}  // namespace relicfs::pdf
