#include "codecs/geos/print/cell_cutter.h"

#include <algorithm>

namespace relicfs::geos {
namespace {

// The printer takes so many rows at a time, and a line is drawn only in the bands that it reaches.
constexpr int kBandRows = 8;

int end_of_last_band(const Line& line) {
  return (line.bottom() + kBandRows - 1) / kBandRows * kBandRows;
}

int cell_right(const Item& item) {
  return item.x + item.look.advance(item.code) + item.look.slant(0);
}

}  // namespace

std::optional<Dots> CellCutter::cut(std::span<const Line> lines, size_t index) {
  const Line& line = lines.front();
  const Item& item = line.items[index];
  const int top = line.cell_top(item);
  const bool hangs_down = top + item.look.cell_height() > line.bottom();
  // GEOS draws such a space at the margin.
  const bool passes_margin = item.kind == Item::Kind::kSpace && item.x > line.right_margin;
  if (!(hangs_down || passes_margin || item.look.has(Look::kItalic)) || !item.is_drawn() ||
      work_ > kMostWork) {
    return std::nullopt;
  }
  find_covers(lines, index);
  if (covers_.empty() && !hangs_down && !passes_margin) {
    return std::nullopt;
  }
  const auto is_hidden = [&](int x, int y) {
    return y >= end_of_last_band(line) ||
           (passes_margin &&
            x - item.look.slant(y - top) >= line.right_margin + item.look.advance(' ')) ||
           std::ranges::any_of(covers_, [&](const Cover& cover) {
             const int row = y - cover.top;
             const int left = cover.left + (cover.look != nullptr ? cover.look->slant(row) : 0);
             return row >= 0 && row < cover.height && x >= left && x < left + cover.width;
           });
  };
  Dots cell = item.look.draw(item.code);
  work_ += static_cast<int64_t>(cell.ink().size()) * static_cast<int64_t>(covers_.size() + 1);
  bool is_cut = false;
  for (int y = 0; y < cell.height() && work_ <= kMostWork; ++y) {
    for (int x = 0; x < cell.width(); ++x) {
      if (cell.at(x, y) && is_hidden(item.x + x, top + y)) {
        cell.set(x, y, false);
        is_cut = true;
      }
    }
  }
  return is_cut ? std::optional(cell) : std::nullopt;
}

void CellCutter::find_covers(std::span<const Line> lines, size_t index) {
  const Line& line = lines.front();
  const Item& item = line.items[index];
  covers_.clear();
  add_covers(line, line.items.subspan(index + 1), item);
  // Cells that lean alike do not meet.
  std::erase_if(covers_, [&](const Cover& cover) { return *cover.look == item.look; });

  const int bottom =
      std::min(line.cell_top(item) + item.look.cell_height(), end_of_last_band(line));
  for (const Line& below : lines.subspan(1)) {
    if (below.top >= bottom || bottom <= line.bottom() || ++work_ > kMostWork) {
      break;
    }
    if (below.strip) {
      covers_.push_back({below.strip->left, below.top, below.strip->width, below.height});
    }
    add_covers(below, below.items, item);
  }
}

void CellCutter::add_covers(const Line& line, std::span<const Item> items, const Item& covered) {
  for (const Item& item : items) {
    if (item.x >= cell_right(covered)) {
      break;
    }
    ++work_;
    if (item.is_drawn() && cell_right(item) > covered.x) {
      covers_.push_back({item.x, line.cell_top(item), item.look.advance(item.code),
                         item.look.cell_height(), &item.look});
    }
  }
}

}  // namespace relicfs::geos
