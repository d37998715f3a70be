#pragma once

// Letters as the paths of a pen, which can be fitted to any cell.
//
// A point is two characters. The first runs from 0 at the left to 8 at the right. The second runs
// down from 0 at the top of a capital, by 4 at the top of an "x" and c on the baseline, to g at the
// foot of a "p". Between two points, "-" is a straight line, ">" a quarter of an ellipse that sets
// off level, and "|" one that sets off upright. A blank lifts the pen.

#include <string_view>

namespace relicfs::geos {

struct Skeleton {
  char32_t character = 0;
  // The most that it may be stretched to, in tenths of a capital's height.
  int width = 0;
  std::string_view path;
};

// A letter of a national set, as one of ASCII with a mark.
struct MarkedLetter {
  char32_t character = 0;
  char letter = 0;
  std::string_view mark;
  // Whether a capital must stoop under the mark.
  bool is_above = true;
};

// Null if there is none. A font of fixed width has wider forms of the thin letters.
const Skeleton* find_skeleton(char32_t character, bool is_fixed_width);
const MarkedLetter* find_marked_letter(char32_t character);

}  // namespace relicfs::geos
