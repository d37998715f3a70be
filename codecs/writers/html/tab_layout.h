#pragma once

// CSS has no tab stops. So the text before each tab goes into a box that reaches to the stop.
// Estimated glyph widths only choose the stop; the boxes then align exactly in any font that fits.

#include <compare>
#include <vector>

#include "codecs/model/paragraph.h"
#include "codecs/writers/html/typeface.h"

namespace relicfs::html {

// A place in Inlines. `byte` is zero except within a Run.
struct Cursor {
  size_t item = 0;
  size_t byte = 0;

  auto operator<=>(const Cursor&) const = default;
};

struct Cell {
  Cursor begin;
  Cursor end;
  double width = 0;
  Alignment alignment = Alignment::kLeft;
  // The last item is a tab whose underline or background shows across the rest of the box.
  bool filled = false;
  bool starts_line = false;
};

struct TabLayout {
  // In order. Text outside them flows freely.
  std::vector<Cell> cells;
  // The paragraph is rows of a table, which keep their shape on a narrow screen.
  bool is_columns = false;
};

// The ruler with finite lengths, and room for text between its margins.
struct Margins {
  explicit Margins(const Ruler& ruler);

  double left;
  double first_line;
  double right;
};

TabLayout lay_out_tabs(const Inlines& content, const Ruler& ruler, const Typefaces& faces);

}  // namespace relicfs::html
