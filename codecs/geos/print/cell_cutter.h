#pragma once

// GEOS draws a glyph with the paper around it, which hides what an earlier one left there. In a
// printout ink only adds, so the earlier glyph is cut instead.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "codecs/geos/print/lines.h"

namespace relicfs::geos {

class CellCutter {
 public:
  // What is left of that item of the first line, if it loses any ink.
  std::optional<Dots> cut(std::span<const Line> lines, size_t index);

 private:
  // Beyond this many dots and items looked at, glyphs stay whole, which loses nothing.
  static constexpr int64_t kMostWork = 20'000'000;

  // A later cell or picture.
  struct Cover {
    int left = 0;
    int top = 0;
    int width = 0;
    int height = 0;
    // Null for a picture.
    const Look* look = nullptr;
  };

  void find_covers(std::span<const Line> lines, size_t index);
  void add_covers(const Line& line, std::span<const Item> items, const Item& covered);

  std::vector<Cover> covers_;
  int64_t work_ = 0;
};

}  // namespace relicfs::geos
