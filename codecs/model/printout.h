#pragma once

// Pages as they were printed: the one model between the typesetters and the writers of PDF, page
// text and page pictures. Lengths are in the printout's own unit. Places count from the sheet's
// top left corner, to the right and down.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "codecs/model/image.h"
#include "codecs/model/paragraph.h"
#include "codecs/model/report.h"

namespace relicfs {

// The dots of a glyph, with its styles already applied.
struct GlyphCell {
  // The top left corner, from the pen. The row just above the baseline is -1.
  int32_t left = 0;
  int32_t top = 0;
  int32_t width = 0;
  // Rows from the top, each `width` long. Zero leaves what was drawn before, and all else is ink.
  std::vector<uint8_t> dots;
};

struct PrintGlyph {
  // UTF-8: a character, or the letters of a ligature. Empty for a glyph that means nothing: that
  // is no part of the text, and in a standard face it is not drawn either.
  std::string text;
  int32_t width = 0;
  // Empty in a standard face.
  GlyphCell cell;
};

// One of the faces that every PDF reader has. The writer fits it to the glyphs' widths, and finds
// Greek letters and signs elsewhere.
struct StandardFace {
  Font::Family family = Font::Family::kSerif;
  bool bold = false;
  bool italic = false;
};

// One font in one size and style. Glyphs that no run uses cost nothing in the outputs.
struct PrintFont {
  // The height of its type, above zero.
  int32_t size = 1;
  // Nothing if the glyphs have cells.
  std::optional<StandardFace> face;
  std::vector<PrintGlyph> glyphs;
};

struct PlacedGlyph {
  // Index into PrintFont::glyphs.
  uint16_t glyph = 0;
  // How far the pen then moves: the glyph's width, or another for a justified space.
  int16_t advance = 0;
};

// Glyphs of one font along a baseline. Spaces are glyphs too; a tab is a gap between two runs.
// A run without glyphs stands for an empty line of the page's text.
struct GlyphRun {
  // Index into Printout::fonts.
  uint32_t font = 0;
  // The pen's start, on the baseline of the line that the run belongs to.
  int32_t x = 0;
  int32_t y = 0;
  // How far above that baseline the glyphs stand; below zero for a subscript.
  int32_t rise = 0;
  // Degrees anticlockwise about the pen's start. Page pictures have only upright runs.
  double angle = 0;
  Colour colour;
  std::vector<PlacedGlyph> glyphs;
};

struct SheetArea {
  int32_t left = 0;
  int32_t top = 0;
  int32_t width = 0;
  int32_t height = 0;
};

// A filled rectangle, such as an underline.
struct PrintedRule {
  SheetArea area;
  Colour colour;
};

// Closed outlines, filled. Where two overlap there is a hole. Page pictures have none.
struct PrintedShape {
  struct Point {
    double x = 0;
    double y = 0;
  };
  struct Step {
    enum class Kind { kMove, kLine, kCurve };

    Kind kind = Kind::kMove;
    Point to;
    // A curve's two Bezier points.
    Point leaving;
    Point arriving;
  };

  // The first is a move.
  std::vector<Step> steps;
  Colour colour;
};

// Printout::pictures[picture], stretched over `area`. Its mask and repeats do not count.
struct PrintedPicture {
  size_t picture = 0;
  SheetArea area;
  // If not, what was drawn before shows through its white.
  bool opaque = true;
};

using Mark = std::variant<GlyphRun, PrintedRule, PrintedShape, PrintedPicture>;

struct Sheet {
  // Both above zero. What lies outside is not drawn, but is still part of the page's text.
  int32_t width = 1;
  int32_t height = 1;
  // In the order of drawing.
  std::vector<Mark> marks;
};

struct Printout {
  // A typesetter that would pass one of these stops, and says so in `report`.
  static constexpr size_t kMostSheets = 10'000;
  static constexpr size_t kMostMarks = 1'000'000;
  static constexpr size_t kMostGlyphs = 16'000'000;
  // 200 inches, the most that PDF readers promise to show. A longer page goes on another sheet.
  static constexpr double kMostPointsPerSide = 14'400;

  double points_per_unit = 1;
  // The unit is one dot of a printer and every glyph has a cell, so each sheet is a picture too.
  bool is_dot_matrix = false;
  // UTF-8; each may be empty. `language` is a language tag.
  std::string title;
  std::string author;
  std::string language;

  std::vector<PrintFont> fonts;
  std::vector<Image> pictures;
  std::vector<Sheet> sheets;
  // What a typesetter could not show.
  Report report;
};

// Lays a document out when its printed pages are first wanted. It holds all that it needs, fonts
// included, and is safe to call from several threads.
class Typesetter {
 public:
  virtual ~Typesetter() = default;

  // The same at every call. It does not throw FormatError.
  virtual Printout typeset() const = 0;

  // False promises that the printout's report is empty. A folder must know of its warnings before
  // it is listed, so a document that may have some is typeset as soon as it is decoded.
  virtual bool may_warn() const = 0;

  // Of the object itself and all that it owns.
  virtual size_t heap_bytes() const = 0;
};

}  // namespace relicfs
