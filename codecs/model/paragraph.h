#pragma once

// Running text and its looks. Text is valid UTF-8 without control characters; lengths are points.

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "codecs/model/image.h"
#include "codecs/model/shared.h"

namespace relicfs {

struct Font {
  enum class Family { kSerif, kSans, kMono };

  // As the source names it; may be empty.
  std::string name;
  Family family = Family::kSerif;
  double size = 12;
  // Glyph width as a multiple of the normal width at this size.
  double stretch = 1;

  bool operator==(const Font&) const = default;
};

struct TextStyle {
  // Index into Document::fonts; none is the reader's default.
  std::optional<uint32_t> font;
  bool bold = false;
  bool italic = false;
  bool underline = false;
  bool outline = false;
  bool reverse = false;
  bool deleted = false;
  bool typed = false;
  // Above zero is a superscript, below zero a subscript.
  double rise = 0;
  std::optional<Colour> colour;
  std::optional<Colour> background;
  // Indexes into Document::links and Document::abbreviations.
  std::optional<uint32_t> link;
  std::optional<uint32_t> abbreviation;

  bool operator==(const TextStyle&) const = default;
};

// U+00AD in `text` is an optional hyphen, which plain text leaves out.
struct Run {
  Shared<TextStyle> style;
  std::string text;
};

struct Tab {
  Shared<TextStyle> style;
  // Where it leads, from the paper's left edge, if the format knows; else to the next stop.
  std::optional<double> position;
};

// A new line within the paragraph.
struct LineBreak {};

// A move along the line: backwards if negative.
struct Gap {
  double width = 0;
  // Whether it parts two words, so that plain text needs a space.
  bool is_space = false;
};

// One use of Document::pictures[picture], at the size shown on paper.
struct PictureUse {
  size_t picture = 0;
  double width = 0;
  double height = 0;
};

// The mark that points to Document::footnotes[note].
struct FootnoteMark {
  size_t note = 0;
};

using Inline = std::variant<Run, Tab, LineBreak, Gap, PictureUse, FootnoteMark>;
using Inlines = std::vector<Inline>;

enum class Alignment { kLeft, kCentre, kRight, kJustified };

struct TabStop {
  enum class Kind { kLeft, kCentre, kRight, kDecimal };

  double position = 0;
  Kind kind = Kind::kLeft;

  bool operator==(const TabStop&) const = default;
};

// Horizontal positions run from the paper's left edge.
struct Ruler {
  double left = 0;
  double first_line = 0;
  double right = 0;
  // In ascending order.
  std::vector<TabStop> stops;
  // Past the last stop, tabs go to tab_origin plus multiples of tab_interval, which is not zero.
  double tab_origin = 0;
  double tab_interval = 36;

  bool operator==(const Ruler&) const = default;
};

struct ParagraphLayout {
  // None where the format does not place its text.
  std::optional<Ruler> ruler;
  Alignment alignment = Alignment::kLeft;
  // Baseline to baseline is `line_pitch` if set, else the font's own times `line_spacing` plus
  // `extra_leading`.
  std::optional<double> line_pitch;
  double line_spacing = 1;
  double extra_leading = 0;
  // Below zero, the paragraph starts beside the end of the one above it.
  double space_before = 0;
  double space_after = 0;
  // A page's paragraphs stand from the top down by this number, and else as they are stored.
  uint32_t order = 0;

  bool operator==(const ParagraphLayout&) const = default;
};

struct Paragraph {
  Shared<ParagraphLayout> layout;
  // A paragraph without text may hold one empty Run, whose font gives the blank line's height.
  Inlines content;
  // The page filled up in mid-paragraph: the next page's first paragraph is the rest of this one.
  bool runs_on = false;
};

}  // namespace relicfs
