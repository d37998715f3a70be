#include "codecs/geos/print/lines.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "codecs/geos/print/print_load.h"

namespace relicfs::geos {
namespace {

constexpr int kDotsPerColumn = 8;

bool ends_paragraph(const Item& item) {
  return item.kind == Item::Kind::kParagraphEnd || item.kind == Item::Kind::kPicture;
}

// Without the spaces and tabs that follow the last letter.
std::span<Item> up_to_last_letter(std::span<Item> items) {
  while (!items.empty() && items.back().kind != Item::Kind::kLetter) {
    items = items.first(items.size() - 1);
  }
  return items;
}

void share_among_spaces(std::span<Item> items, int slack) {
  const auto spaces = static_cast<int>(
      std::ranges::count(up_to_last_letter(items), Item::Kind::kSpace, &Item::kind));
  int widened = 0;
  int shift = 0;
  for (Item& item : items) {
    item.x += shift;
    if (item.kind == Item::Kind::kSpace && widened < spaces) {
      const int share = (slack / spaces) + (widened++ < slack % spaces ? 1 : 0);
      item.advance += share;
      shift += share;
    }
  }
}

class LineBreaker {
 public:
  LineBreaker(std::span<Item> items, const Manuscript& manuscript)
      : rest_(items), manuscript_(manuscript), ruler_(manuscript.setup.width) {}

  std::vector<Line> run(bool is_below_header) {
    take_rulers();
    opens_paragraph_ = ruler_.opens_paragraph || (ruler_.opens_text && !is_below_header);
    while (!rest_.empty() && std::cmp_less_equal(top_, PrintLoad::kMostRows)) {
      if (rest_.front().kind == Item::Kind::kPicture) {
        take_picture();
      } else {
        take_text();
      }
      take_rulers();
    }
    return std::move(lines_);
  }

 private:
  // Only at the start of a line does a ruler count.
  void take_rulers() {
    for (; !rest_.empty() && rest_.front().kind == Item::Kind::kRuler; rest_ = rest_.subspan(1)) {
      ruler_ = DotRuler(rest_.front().arguments, manuscript_.setup.width);
    }
  }

  void take_picture() {
    const StoredPicture* picture = manuscript_.picture_for(rest_.front().arguments);
    rest_ = rest_.subspan(1);
    opens_paragraph_ = false;
    if (picture == nullptr) {
      return;
    }
    const int first_column = ruler_.left / kDotsPerColumn;
    const int room = ((ruler_.right + 1) / kDotsPerColumn) - first_column;
    const int columns = std::min(room, picture->columns);
    for (int row = 0; row < picture->height; row += kLongestSheet) {
      add({.strip = PictureStrip{picture, (first_column + ((room - columns) / 2)) * kDotsPerColumn,
                                 columns * kDotsPerColumn, row},
           .height = std::min(picture->height - row, kLongestSheet)});
    }
  }

  void take_text() {
    const std::span<Item> items = rest_.first(fill_line());
    opens_paragraph_ = ends_paragraph(items.back());
    align(items);
    add(measured(items));
    // A picture ends this line, and then makes its own.
    rest_ = rest_.subspan(items.size() - (items.back().kind == Item::Kind::kPicture ? 1 : 0));
  }

  // How many items the line takes, with the one that ends it. At least one.
  size_t fill_line() {
    int x = opens_paragraph_ ? ruler_.paragraph : ruler_.left;
    size_t after_gap = 0;
    for (size_t index = 0; index < rest_.size(); ++index) {
      Item& item = rest_[index];
      item.x = x;
      if (item.kind == Item::Kind::kLetter) {
        if (x + item.advance > ruler_.right && index > 0) {
          return after_gap > 0 ? after_gap : index;
        }
      } else if (ends_paragraph(item)) {
        return index + 1;
      } else if (item.kind != Item::Kind::kRuler) {
        item.advance = item.kind == Item::Kind::kTab ? tab_width(index) : item.advance;
        after_gap = index + 1;
      }
      x += item.advance;
    }
    return rest_.size();
  }

  int tab_width(size_t index) const {
    const int x = rest_[index].x;
    const std::optional<DotRuler::Stop> stop = ruler_.stop_after(x);
    if (!stop) {
      return 0;
    }
    const int before_stop = stop->is_decimal ? whole_part_width(rest_.subspan(index + 1)) : 0;
    return std::max(0, stop->position - before_stop - x);
  }

  int whole_part_width(std::span<const Item> items) const {
    int width = 0;
    for (const Item& item : items) {
      if (ends_paragraph(item) || item.kind == Item::Kind::kTab ||
          item.code == manuscript_.edition.decimal_separator) {
        break;
      }
      width += item.advance;
    }
    return width;
  }

  void align(std::span<Item> items) const {
    const std::span<Item> letters = up_to_last_letter(items);
    const int end = letters.empty() ? items.front().x : letters.back().x + letters.back().advance;
    const int slack = std::max(0, ruler_.right - end);
    if (ruler_.alignment == Alignment::kJustified && !ends_paragraph(items.back())) {
      share_among_spaces(items, slack);
    } else if (ruler_.alignment == Alignment::kRight || ruler_.alignment == Alignment::kCentre) {
      for (Item& item : items) {
        item.x += ruler_.alignment == Alignment::kRight ? slack : slack / 2;
      }
    }
  }

  // All spare room is above the text.
  Line measured(std::span<const Item> items) const {
    int tallest = 0;
    int baseline = 0;
    Look last;
    for (const Item& item : items) {
      if (item.look != last && item.kind != Item::Kind::kRuler) {
        last = item.look;
        tallest = std::max(tallest, last.line_height());
        baseline = std::max(baseline, last.line_baseline());
      }
    }
    const int single = tallest + kRowsAboveText;
    const int extra = single * static_cast<int>(ruler_.spacing) / 2;
    return {.items = items,
            .height = single + extra,
            .baseline = baseline + kRowsAboveText + extra,
            .right_margin = ruler_.right,
            .spacing = ruler_.spacing};
  }

  void add(Line line) {
    line.top = top_;
    top_ = line.bottom();
    lines_.push_back(line);
  }

  std::span<Item> rest_;
  const Manuscript& manuscript_;
  DotRuler ruler_;
  bool opens_paragraph_ = false;
  int top_ = 0;
  std::vector<Line> lines_;
};

}  // namespace

bool Line::is_blank() const {
  return !strip && std::ranges::none_of(items, &Item::is_drawn);
}

int Line::cell_top(const Item& item) const {
  const Look& look = item.look;
  if (!look.has(Look::kSuperscript)) {
    const int drop = look.has(Look::kSubscript) ? look.cell_baseline() / 2 : 0;
    return top + baseline + drop - look.cell_baseline();
  }
  if (spacing == Spacing::kSingle) {
    return top;
  }
  const int below_top = spacing == Spacing::kDouble ? (height / 2) + 1 : height / 3;
  return top + below_top - (look.has(Look::kOutline) ? 2 : 0);
}

std::vector<Line> break_into_lines(std::span<Item> items, const Manuscript& manuscript,
                                   bool is_below_header) {
  return LineBreaker(items, manuscript).run(is_below_header);
}

}  // namespace relicfs::geos
