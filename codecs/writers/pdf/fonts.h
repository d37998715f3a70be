#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "codecs/model/printout.h"
#include "codecs/writers/pdf/file.h"
#include "codecs/writers/pdf/simple_font.h"

namespace relicfs::pdf {

// One glyph of the PDF's own. A ligature or an accented letter may take several.
struct GlyphPiece {
  // Index for Fonts::simple_font(), and the number in its name.
  size_t font = 0;
  uint8_t code = 0;
  // In the printout's units: where it starts, from the pen, and how far a reader moves for it.
  double offset = 0;
  double width = 0;
};

// Turns the glyphs of a printout, as they are first used, into those of PDF fonts.
class Fonts {
 public:
  explicit Fonts(const Printout& printout);

  // Valid while this object lives.
  const std::vector<GlyphPiece>& pieces_of(size_t font, size_t glyph);

  const SimpleFont& simple_font(size_t index) const { return simple_fonts_[index]; }

  // Adds the fonts that were used, and gives the entry of the resource dictionary.
  std::string add_resources(File& file) const;

 private:
  struct UsedFont {
    const PrintFont* font = nullptr;
    // What makes the standard face as wide as this font, on the whole.
    int32_t stretch = 100;
    std::vector<std::optional<std::vector<GlyphPiece>>> pieces;
    std::vector<size_t> simple_fonts;
  };

  GlyphPiece fit_cell(UsedFont& used, const PrintGlyph& glyph);
  std::vector<GlyphPiece> fit_text(UsedFont& used, const PrintGlyph& glyph);
  GlyphPiece fit_character(UsedFont& used, char32_t character, double width);
  // Puts the glyph into a font like `kind`, at `code` unless it is drawn and that is taken.
  GlyphPiece place(UsedFont& used, const SimpleFont& kind, uint8_t code, SimpleFont::Glyph glyph);

  std::vector<UsedFont> used_fonts_;
  std::vector<SimpleFont> simple_fonts_;
};

}  // namespace relicfs::pdf
