#pragma once

#include <gmock/gmock.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "codecs/format.h"
#include "tests/builders/geos/file_builder.h"
#include "tests/support/test_input.h"

namespace relicfs::geos {

namespace build = builders::geos;

// A font file of one size, whose glyphs are all alike.
std::string even_font(unsigned id, unsigned size, size_t width, const build::Ink& ink);

// Fonts that every Printed finds. Blocks are solid, 10 by 12 with the baseline in row 9; tall ones
// are 10 by 24 with it in row 19. A stroke is rows 1 to 3 of column 1, in 3 by 6 with it in row 4.
std::string blocks(unsigned style = build::kPlain);
std::string tall_blocks(unsigned style = build::kPlain);
std::string strokes(unsigned style = build::kPlain);

// A page that opens a paragraph, in blocks.
std::string page(std::string_view text, build::RulerEscape ruler = {0, 100, 0});

Decoded decode_document(const Input& input);

// Of a pen: the column, and the row that letters stand on.
using Place = std::pair<int, int>;

struct Printed {
  explicit Printed(const build::File& file, std::string_view charset = "ascii");
  explicit Printed(std::string only_page) : Printed(build::geowrite({{0, std::move(only_page)}})) {}
  explicit Printed(const test::TestInput& input);

  std::string text(size_t sheet = 0) const;
  // Of each glyph that means `character`.
  std::vector<Place> places(std::string_view character, size_t sheet = 0) const;
  Place place(std::string_view character, size_t sheet = 0) const {
    return places(character, sheet).at(0);
  }
  // Part of the first sheet, with "#" for ink.
  std::vector<std::string> dots(size_t left, size_t top, size_t width, size_t height) const;
  std::vector<std::string> missing_fonts() const;

  Decoded decoded;
  Printout printout;
};

}  // namespace relicfs::geos
