#pragma once

#include <cstdint>

namespace relicfs::geos {

// The work of printing a document. A few bytes can ask for a great deal: a font may be 255 rows
// high, and a header or a picture may be repeated.
struct PrintLoad {
  static constexpr uint64_t kMostCharacters = 900'000;
  static constexpr uint64_t kMostRows = 1'000'000;
  static constexpr uint64_t kMostDots = uint64_t{128} << 20U;

  // With tabs, rulers, pictures and the ends of paragraphs.
  uint64_t characters = 0;
  // Of all sheets together.
  uint64_t rows = 0;
  // Of every glyph's cell and every picture, each time that it is placed.
  uint64_t dots = 0;

  bool is_within_limits() const {
    return characters <= kMostCharacters && rows <= kMostRows && dots <= kMostDots;
  }
};

}  // namespace relicfs::geos
