#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "codecs/model/paragraph.h"

namespace relicfs::geos {

// Each adds half a line to the one before.
enum class Spacing { kSingle, kOneAndAHalf, kDouble };

// A ruler escape as geoWrite obeys it, in dots from the left of the page.
struct DotRuler {
  struct Stop {
    int position = 0;
    bool is_decimal = false;
  };

  // For text that no ruler comes before.
  explicit DotRuler(int page_width) : right(page_width - 1) {}
  DotRuler(std::string_view arguments, int page_width);

  // Where a tab at `x` leads, if anywhere.
  std::optional<Stop> stop_after(int x) const;

  int left = 0;
  int right = 0;
  int paragraph = 0;
  std::array<Stop, 8> stops{};
  Alignment alignment = Alignment::kLeft;
  Spacing spacing = Spacing::kSingle;
  // Of the ruler that opens a page: whether a paragraph starts there. The second mark counts only
  // where no header is printed above.
  bool opens_paragraph = false;
  bool opens_text = false;
};

}  // namespace relicfs::geos
