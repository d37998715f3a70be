#include "tests/builders/bravo/widths_builder.h"

#include <algorithm>

namespace relicfs::builders {
namespace {

void append_words(std::string& out, std::initializer_list<size_t> words) {
  for (const size_t word : words) {
    out += {static_cast<char>(word >> 8U), static_cast<char>(word)};
  }
}

}  // namespace

std::string fonts_widths(const std::vector<XeroxWidths>& fonts) {
  constexpr size_t kNameWords = 12;
  constexpr size_t kEntryWords = 9;
  const size_t index_words = (fonts.size() * (kNameWords + kEntryWords)) + 1;
  std::string index;
  std::string data;
  for (const XeroxWidths& font : fonts) {
    const auto code = static_cast<size_t>(
        std::ranges::find(fonts, font.family, &XeroxWidths::family) - fonts.begin());
    std::string name = static_cast<char>(font.family.size()) + font.family;
    name.resize(20);
    append_words(index, {0x1000 + kNameWords, code});
    index += name;
    append_words(index, {0x4000 + kEntryWords, (code << 8U) + font.face,
                         (size_t{font.first} << 8U) + font.last, font.size, 0, 0,
                         index_words + (data.size() / 2), 0, font.widths.size() + 6});
    append_words(data, {0, 0, 0, 0, font.widths.size() == 1 ? 0xC000U : 0x4000U});
    for (const uint16_t width : font.widths) {
      append_words(data, {width});
    }
    append_words(data, {0});
  }
  append_words(index, {0});
  return index + data;
}

}  // namespace relicfs::builders
