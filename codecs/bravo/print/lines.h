#pragma once

// Breaks a paragraph into the lines that Bravo printed. Lengths along a line are micas.

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "codecs/bravo/print/fonts.h"
#include "codecs/bravo/ruler.h"

namespace relicfs::bravo {

// In justified text, whatever the font.
constexpr int32_t kNarrowestSpace = 128;

// One byte of a paragraph.
struct Sort {
  enum class Kind : uint8_t { kGlyph, kSpace, kTab, kLineEnd, kFormFeed, kNothing };

  const CharacterLooks* looks = nullptr;
  int32_t advance = 0;
  Kind kind = Kind::kNothing;
  // The byte of the font that is printed for it.
  uint8_t shown = 0;
};

struct Line {
  // Its range of SetParagraph::sorts.
  size_t begin = 0;
  size_t end = 0;
  // Where its text starts and ends, without the spaces that hang past it.
  int32_t left = 0;
  int32_t right = 0;
  Reach reach;
  // The points of leading that its raised text takes up, and that its lowered text takes from the
  // next line.
  int32_t raised = 0;
  int32_t lowered = 0;
  size_t form_feeds = 0;

  bool is_first() const { return begin == 0; }
};

struct SetParagraph {
  std::span<const Sort> sorts_of(const Line& line) const {
    return std::span(sorts).subspan(line.begin, line.end - line.begin);
  }

  // One for each byte of the text, and a last for the trailer, which counts as a line end.
  std::vector<Sort> sorts;
  // At least one. Each holds at least one sort.
  std::vector<Line> lines;
};

// To Bravo an LF is nothing. One that follows no CR is a line end in a copy made on another system.
enum class LoneLf { kNothing, kLineEnd };

SetParagraph set_lines(const StoredParagraph& stored, const UserSettings& settings,
                       const TabSettings& tabs, FontCase& fonts, LoneLf lone_lf);

}  // namespace relicfs::bravo
