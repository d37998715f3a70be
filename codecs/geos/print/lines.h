#pragma once

// Breaks a passage into lines, as geoWrite does.

#include <optional>
#include <span>
#include <vector>

#include "codecs/geos/print/items.h"
#include "codecs/geos/print/ruler.h"

namespace relicfs::geos {

// The part of a picture that fits between the margins and on a sheet.
struct PictureStrip {
  const StoredPicture* picture = nullptr;
  int left = 0;
  int width = 0;
  int first_row = 0;
};

struct Line {
  // None in a picture's line.
  std::span<const Item> items;
  std::optional<PictureStrip> strip;
  int top = 0;
  int height = 0;
  // From the top.
  int baseline = 0;
  int right_margin = 0;
  Spacing spacing = Spacing::kSingle;

  int bottom() const { return top + height; }
  bool is_blank() const;
  // The top row of that item's cell.
  int cell_top(const Item& item) const;
};

// Places `items`, of which the lines then have views. The first line starts at row 0. It stops
// after a line that passes the limit on rows.
std::vector<Line> break_into_lines(std::span<Item> items, const Manuscript& manuscript,
                                   bool is_below_header);

}  // namespace relicfs::geos
