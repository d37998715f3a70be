#include "codecs/writers/html/typeface.h"

#include <algorithm>
#include <array>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::html {
namespace {

// Of the characters from the space to the tilde, in thousandths of the size.
using Widths = std::array<uint16_t, 95>;
constexpr Widths kSerifRegular = {
    250, 333, 408, 500, 500, 833, 778, 180, 333, 333, 500, 564, 250, 333, 250, 278, 500, 500, 500,
    500, 500, 500, 500, 500, 500, 500, 278, 278, 564, 564, 564, 444, 921, 722, 667, 667, 722, 611,
    556, 722, 722, 333, 389, 722, 611, 889, 722, 722, 556, 722, 667, 556, 611, 722, 722, 944, 722,
    722, 611, 333, 278, 333, 469, 500, 333, 444, 500, 444, 500, 444, 333, 500, 500, 278, 278, 500,
    278, 778, 500, 500, 500, 500, 333, 389, 278, 500, 500, 722, 500, 500, 444, 480, 200, 480, 541};
constexpr Widths kSerifBold = {
    250, 333, 555, 500, 500, 1000, 833, 278,  333, 333, 500, 570, 250, 333, 250, 278,
    500, 500, 500, 500, 500, 500,  500, 500,  500, 500, 333, 333, 570, 570, 570, 500,
    930, 722, 667, 722, 722, 667,  611, 778,  778, 389, 500, 778, 667, 944, 722, 778,
    611, 778, 722, 556, 667, 722,  722, 1000, 722, 722, 667, 333, 278, 333, 581, 500,
    333, 500, 556, 444, 556, 444,  333, 500,  556, 278, 333, 556, 278, 833, 556, 500,
    556, 556, 444, 389, 333, 556,  500, 722,  500, 500, 444, 394, 220, 394, 520};
constexpr Widths kSerifItalic = {
    250, 333, 420, 500, 500, 833, 778, 214, 333, 333, 500, 675, 250, 333, 250, 278, 500, 500, 500,
    500, 500, 500, 500, 500, 500, 500, 333, 333, 675, 675, 675, 500, 920, 611, 611, 667, 722, 611,
    611, 722, 722, 333, 444, 667, 556, 833, 667, 722, 611, 722, 611, 500, 556, 722, 611, 833, 611,
    556, 556, 389, 278, 389, 422, 500, 333, 500, 500, 444, 500, 444, 278, 500, 500, 278, 278, 444,
    278, 722, 500, 500, 500, 500, 389, 389, 278, 500, 444, 667, 444, 444, 389, 400, 275, 400, 541};
constexpr Widths kSansRegular = {
    278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333,  278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
    611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667,  611, 722, 667, 944, 667,
    667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278,  556, 556, 222, 222, 500,
    222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500,  500, 334, 260, 334, 584};
constexpr Widths kSansBold = {
    278, 333, 474, 556, 556, 889, 722, 238, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 333, 333, 584, 584, 584, 611, 975, 722, 722, 722, 722, 667,
    611, 778, 722, 278, 556, 722, 611, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667,
    667, 611, 333, 278, 333, 584, 556, 333, 556, 611, 556, 611, 556, 333, 611, 611, 278, 278, 556,
    278, 889, 611, 611, 611, 611, 389, 556, 333, 611, 556, 778, 556, 556, 500, 389, 280, 389, 584};

constexpr double kMonoWidth = 0.6;
constexpr double kUsualWidth = 0.5;

const Widths& widths_of(Font::Family family, const TextStyle& style) {
  if (family == Font::Family::kSans) {
    return style.bold ? kSansBold : kSansRegular;
  }
  if (style.bold) {
    return kSerifBold;
  }
  return style.italic ? kSerifItalic : kSerifRegular;
}

bool takes_no_room(char32_t character) {
  return character == U'\u00AD' || (character >= U'\u0300' && character <= U'\u036F');
}

// In ems.
double proportional_width(char32_t character, const Widths& widths) {
  constexpr std::u32string_view kWide = U"—\u2003←↑→↓…";
  constexpr std::u32string_view kNarrow = U"‘’\u00A0\u2009·";
  if (character >= ' ' && character <= '~') {
    return widths[character - ' '] / 1000.0;
  }
  if (kWide.find(character) != std::u32string_view::npos) {
    return 1;
  }
  return kNarrow.find(character) != std::u32string_view::npos ? 0.3 : 0.55;
}

std::string_view stand_ins(Font::Family family) {
  switch (family) {
    case Font::Family::kSans:
      return "var(--sans)";
    case Font::Family::kMono:
      return "var(--mono)";
    default:
      return "var(--serif)";
  }
}

// No installed font needs more than these characters, and none of them means anything to CSS.
std::string quoted_font_name(std::string_view name) {
  constexpr size_t kLongestName = 64;
  std::string quoted = "\"";
  for (const char c : name.substr(0, kLongestName)) {
    quoted += ascii::is_alnum(c) || c == ' ' || c == '-' || c == '.' ? c : '_';
  }
  return quoted + "\",";
}

}  // namespace

Typeface::Typeface(const Font& font) : name_(font.name), family_(font.family) {
  // CSS cannot stretch wrapping text. Letters are spaced instead, and shrunk before they touch.
  constexpr double kTightest = 0.85;
  constexpr double kSmallestSize = 4;
  constexpr double kLargestSize = 200;
  const double stretch = bounded(font.stretch, 0.25, 4);
  const double spread = std::max(stretch, kTightest);
  size_ = bounded(font.size * stretch / spread, kSmallestSize, kLargestSize);
  letter_spacing_ =
      (spread - 1) * size_ * (family_ == Font::Family::kMono ? kMonoWidth : kUsualWidth);
}

double Typeface::advance(char32_t character, const TextStyle& style) const {
  if (takes_no_room(character)) {
    return 0;
  }
  const bool fixed = family_ == Font::Family::kMono || style.typed;
  const double ems = fixed ? kMonoWidth : proportional_width(character, widths_of(family_, style));
  return (ems * size_) + letter_spacing_;
}

double Typeface::width(std::string_view text, const TextStyle& style) const {
  const bool fixed = family_ == Font::Family::kMono || style.typed;
  const Widths& widths = widths_of(family_, style);
  double points = 0;
  while (!text.empty()) {
    uint64_t thousandths = 0;
    size_t count = 0;
    for (; count < text.size() && text[count] >= ' ' && text[count] <= '~'; ++count) {
      thousandths += widths[text[count] - ' '];
    }
    const auto letters = static_cast<double>(count);
    const double ems = fixed ? letters * kMonoWidth : static_cast<double>(thousandths) / 1000;
    text.remove_prefix(count);
    points += (ems * size_) + (letters * letter_spacing_);
    points += text.empty() ? 0 : advance(utf8::take(text), style);
  }
  return points;
}

Declarations Typeface::declarations() const {
  std::string families = name_.empty() ? "" : quoted_font_name(name_);
  families += stand_ins(family_);
  Declarations css;
  css.set("font-family", families).type("font-size", size_);
  css.number("letter-spacing", letter_spacing_ / size_, "em");
  return css;
}

Typefaces::Typefaces(const std::vector<Font>& fonts, StyleSheet& sheet)
    : sheet_(sheet), faces_(fonts.begin(), fonts.end()), classes_(fonts.size() + 1) {
  faces_.emplace_back();
}

size_t Typefaces::slot(std::optional<uint32_t> font) const {
  return std::min<size_t>(font.value_or(UINT32_MAX), faces_.size() - 1);
}

std::string_view Typefaces::class_of(std::optional<uint32_t> font) {
  std::string_view& name = classes_[slot(font)];
  if (name.empty()) {
    name = sheet_.class_for(faces_[slot(font)].declarations());
  }
  return name;
}

}  // namespace relicfs::html
