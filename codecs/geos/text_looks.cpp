#include "codecs/geos/text_looks.h"

#include <algorithm>
#include <array>
#include <utility>

#include "codecs/geos/bitmap.h"
#include "codecs/geos/font.h"

namespace relicfs::geos {
namespace {

constexpr double kRisePerPoint = 1.0 / 3;
constexpr size_t kTabsPerRuler = 8;
constexpr unsigned kDecimalTab = 0x8000;
constexpr int kLastDot = 639;
// The 640 dots of a line lie in the middle of a sheet of 8.5 inches.
constexpr double kPaperEdge = 18;

}  // namespace

ParagraphLayout without_indent(ParagraphLayout layout) {
  if (layout.ruler) {
    layout.ruler->first_line = layout.ruler->left;
  }
  return layout;
}

const Shared<TextStyle>& TextLooks::style(uint16_t font_word, unsigned bits) {
  const auto has = [&](unsigned bit) { return (bits & bit) != 0; };
  const bool is_raised = has(0x04);
  // Escapes that look the same must give the same object.
  const unsigned telling_bits = bits & (is_raised ? 0xFCU : 0xFEU);
  const auto [known, is_new] = styles_.try_emplace(uint32_t{font_word} << 8U | telling_bits);
  if (is_new) {
    const uint32_t font = font_index(font_word);
    TextStyle style{.font = font,
                    .bold = has(0x40),
                    .italic = has(0x10),
                    .underline = has(0x80),
                    .outline = has(0x08),
                    .reverse = has(0x20)};
    if (is_raised || has(0x02)) {
      style.rise = decoding_.document.fonts[font].size * (is_raised ? 1 : -1) * kRisePerPoint;
    }
    known->second = style;
  }
  return known->second;
}

const Shared<ParagraphLayout>& TextLooks::layout(std::string_view arguments) {
  constexpr std::array kAlignments{Alignment::kLeft, Alignment::kCentre, Alignment::kRight,
                                   Alignment::kJustified};
  constexpr std::array kSpacings{1.0, 1.5, 2.0, 1.0};
  // The rest is junk.
  constexpr size_t kUsedSize = kMarginsAndTabsSize + 3;
  const auto [known, is_new] = layouts_.try_emplace(arguments.substr(0, kUsedSize));
  if (is_new) {
    ByteReader fields(arguments);
    Ruler ruler = ruler_from(fields.take(kMarginsAndTabsSize));
    if (const double first_line = to_points(fields.u16le()); first_line < ruler.right) {
      ruler.first_line = first_line;
    }
    // The high bits are the editor's own state.
    const unsigned bits = fields.u8();
    known->second = ParagraphLayout{.ruler = std::move(ruler),
                                    .alignment = kAlignments[bits & 3U],
                                    .line_spacing = kSpacings[(bits >> 2U) & 3U]};
  }
  return known->second;
}

Ruler TextLooks::ruler_from(std::string_view margins_and_tabs) const {
  ByteReader words(margins_and_tabs);
  Ruler ruler;
  ruler.left = to_points(words.u16le());
  ruler.right = to_points(words.u16le());
  if (ruler.right <= ruler.left) {
    ruler.left = to_points(0);
    ruler.right = to_points(kLastDot);
  }
  ruler.first_line = ruler.left;
  ruler.tab_origin = to_points(0);
  for (size_t count = 0; count < kTabsPerRuler; ++count) {
    const unsigned word = words.u16le();
    const TabStop stop{to_points(word & ~kDecimalTab),
                       (word & kDecimalTab) != 0 ? TabStop::Kind::kDecimal : TabStop::Kind::kLeft};
    // Unused tabs are parked at the right margin.
    const auto place = std::ranges::lower_bound(ruler.stops, stop.position, {}, &TabStop::position);
    if (stop.position < ruler.right &&
        (place == ruler.stops.end() || place->position != stop.position)) {
      ruler.stops.insert(place, stop);
    }
  }
  return ruler;
}

double TextLooks::to_points(unsigned position) const {
  return kPaperEdge + (std::min(static_cast<int>(position) + origin_, kLastDot) * kPointsPerDot);
}

uint32_t TextLooks::font_index(uint16_t font_word) {
  std::vector<Font>& fonts = decoding_.document.fonts;
  const auto [known, is_new] = font_indexes_.try_emplace(font_word, fonts.size());
  if (is_new) {
    fonts.push_back(font_for(font_word, decoding_.hints));
  }
  return known->second;
}

}  // namespace relicfs::geos
