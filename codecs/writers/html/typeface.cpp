#include "codecs/writers/html/typeface.h"

#include <algorithm>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"
#include "codecs/writers/standard_widths.h"

namespace relicfs::html {
namespace {

constexpr double kMonoWidth = 0.6;
constexpr double kUsualWidth = 0.5;

const AsciiWidths& widths_of(Font::Family family, const TextStyle& style) {
  if (family == Font::Family::kSans) {
    return style.bold ? kHelveticaBold : kHelvetica;
  }
  if (style.bold) {
    return kTimesBold;
  }
  return style.italic ? kTimesItalic : kTimesRoman;
}

bool takes_no_room(char32_t character) {
  return character == U'\u00AD' || (character >= U'\u0300' && character <= U'\u036F');
}

// In ems.
double proportional_width(char32_t character, const AsciiWidths& widths) {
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
  const AsciiWidths& widths = widths_of(family_, style);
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
