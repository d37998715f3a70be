#pragma once

// A passage as a row of characters and marks, each with its font.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "codecs/geos/print/font_search.h"
#include "codecs/geos/print/look.h"
#include "codecs/geos/print/manuscript.h"

namespace relicfs::geos {

struct Item {
  enum class Kind : uint8_t { kLetter, kSpace, kTab, kParagraphEnd, kPicture, kRuler };

  Look look;
  // The arguments of a ruler or picture escape.
  std::string_view arguments;
  Kind kind = Kind::kLetter;
  // Of a letter or space: its place in the font, and what it means.
  char code = ' ';
  char32_t character = ' ';
  // Breaking into lines sets x, and the advance of a tab or a justified space.
  int x = 0;
  int advance = 0;

  bool is_glyph() const { return kind == Kind::kLetter || kind == Kind::kSpace; }
  bool is_drawn() const { return is_glyph() && look.draws(code); }
};

// The font carries over from one passage to the next.
class ItemReader {
 public:
  ItemReader(const Manuscript& manuscript, const Typefaces& typefaces);

  // Stops once it has more than the limit on characters. A `page_number` replaces the edition's
  // word for it.
  std::vector<Item> read(const Passage& passage, std::optional<size_t> page_number = std::nullopt);

 private:
  void add_numbered(std::string_view codes, size_t page_number);
  void add_glyphs(std::string_view codes);
  void add_glyph(char code, char32_t character);
  void add_mark(Item::Kind kind, const Token& token);

  const Manuscript& manuscript_;
  const Typefaces& typefaces_;
  Look look_;
  std::vector<Item> items_;
};

}  // namespace relicfs::geos
