#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "codecs/model/printout.h"
#include "codecs/xerox/families.h"
#include "codecs/xerox/widths.h"

namespace relicfs::xerox {

// One family in one face and size: its widths, and its glyphs in a standard face.
class PrinterFont {
 public:
  // The widths are the file's, else the table's, else those of the family's plain face, else those
  // of its stand-in. `repertoire` says what the bytes mean, if the family's own does not.
  PrinterFont(const FontRequest& font, const WidthsFile& file,
              std::optional<Repertoire> repertoire = {});

  // False if the widths are a stand-in's, and so only a guess.
  bool has_own_widths() const { return has_own_widths_; }
  Repertoire repertoire() const { return repertoire_; }
  bool has(uint8_t byte) const { return present_[byte]; }
  // In micas. A printable character that the font lacks has its stand-in's width.
  int32_t width(uint8_t byte) const { return widths_[byte]; }
  int32_t widest() const { return widest_; }

  // Adds a byte to a run of this font. An accent joins the letter that comes after it.
  void set(GlyphRun& run, uint8_t byte, int32_t advance);
  // With the glyphs that have been set.
  const PrintFont& print_font() const { return print_font_; }

 private:
  // An accent's byte, or zero, and a letter's.
  using Spelling = std::pair<uint8_t, uint8_t>;

  uint16_t add_glyph(Spelling spelling);

  Repertoire repertoire_;
  bool has_own_widths_ = true;
  std::array<bool, 256> present_{};
  std::array<int32_t, 256> widths_{};
  int32_t widest_ = 0;
  PrintFont print_font_;
  std::array<std::optional<uint16_t>, 256> glyphs_;
  std::map<Spelling, uint16_t> accented_glyphs_;
  // By glyph: its byte if it is a bare accent, else zero.
  std::vector<uint8_t> accents_;
};

}  // namespace relicfs::xerox
