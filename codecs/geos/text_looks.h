#pragma once

// What the escapes for fonts and rulers mean.

#include <cstdint>
#include <string_view>
#include <unordered_map>

#include "codecs/geos/decoders.h"

namespace relicfs::geos {

// The margins and tabs with which a V1.1 page opens, and a ruler escape after its code.
constexpr size_t kMarginsAndTabsSize = 20;

ParagraphLayout without_indent(ParagraphLayout layout);

// The styles and layouts of one file. Each is made once, and stays at its address.
class TextLooks {
 public:
  // `origin` is where position 0 of a ruler lies on a V2.1 page, in dots.
  TextLooks(Decoding& decoding, int origin) : decoding_(decoding), origin_(origin) {}

  const Shared<TextStyle>& style(uint16_t font_word, unsigned bits);
  // From a ruler escape's arguments, which outlive this object.
  const Shared<ParagraphLayout>& layout(std::string_view arguments);
  Ruler ruler_from(std::string_view margins_and_tabs) const;

 private:
  uint32_t font_index(uint16_t font_word);
  double to_points(unsigned position) const;

  Decoding& decoding_;
  int origin_;
  std::unordered_map<uint16_t, uint32_t> font_indexes_;
  std::unordered_map<uint32_t, Shared<TextStyle>> styles_;
  std::unordered_map<std::string_view, Shared<ParagraphLayout>> layouts_;
};

}  // namespace relicfs::geos
