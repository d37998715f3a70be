#pragma once

// The measures of the system fonts and of those that came with GEOS, which keep every line right
// when the font itself is absent.

#include <array>
#include <cstddef>
#include <cstdint>

namespace relicfs::geos {

// Fonts hold the codes from the space to the tilde.
constexpr size_t kPrintableCodes = 95;

// A font's id and point size, as a document names it.
using FontWord = uint16_t;

constexpr FontWord font_word(unsigned id, unsigned size) {
  return static_cast<FontWord>((id << 6U) | size);
}
constexpr unsigned id_of(FontWord word) {
  return unsigned{word} >> 6U;
}
constexpr unsigned size_of(FontWord word) {
  return word & 63U;
}

// These two are in the kernel, and on no disk.
constexpr FontWord kBsw = font_word(0, 9);
constexpr FontWord kBsw128 = font_word(128, 9);

constexpr bool is_system_font(FontWord word) {
  return word == kBsw || word == kBsw128;
}

struct FontMetrics {
  FontWord word = 0;
  bool is_german = false;
  int height = 0;
  int baseline = 0;
  std::array<uint8_t, kPrintableCodes> widths{};
};

// Of the edition asked for if the font has it, else of the other. Null for an unknown font.
const FontMetrics* find_metrics(FontWord word, bool is_german);

}  // namespace relicfs::geos
