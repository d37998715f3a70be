#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "codecs/model/printout.h"
#include "codecs/support/utf8.h"

namespace relicfs::test {

// One letter sheet, in points, with a serif font of that size.
inline Printout blank_printout(int32_t size = 10) {
  return {.fonts = {{.size = size, .face = StandardFace()}}, .sheets = {{612, 792}}};
}

// Adds a glyph of that width for each character. The run is valid until the next mark is added.
inline GlyphRun& put_text(Printout& printout, int32_t x, int32_t y, std::string_view text,
                          int16_t width = 5, uint32_t font = 0) {
  GlyphRun run{.font = font, .x = x, .y = y};
  std::vector<PrintGlyph>& glyphs = printout.fonts[font].glyphs;
  while (!text.empty()) {
    run.glyphs.push_back({static_cast<uint16_t>(glyphs.size()), width});
    utf8::append(glyphs.emplace_back(PrintGlyph{.width = width}).text, utf8::take(text));
  }
  return std::get<GlyphRun>(printout.sheets.back().marks.emplace_back(std::move(run)));
}

// `rows` have "#" for ink.
inline GlyphCell cell_of(int32_t left, int32_t top, int32_t width, std::string_view rows) {
  GlyphCell cell{left, top, width};
  for (const char dot : rows) {
    cell.dots.push_back(dot == '#');
  }
  return cell;
}

}  // namespace relicfs::test
