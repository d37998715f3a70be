#include "codecs/writers/html/tab_layout.h"

#include <algorithm>
#include <cmath>

#include "codecs/support/utf8.h"

namespace relicfs::html {
namespace {

constexpr double kNarrowestColumn = 36;
// A stop any nearer counts as passed.
constexpr double kLeastTabWidth = 1.8;
// A single tab within this distance of the margin follows a label, not a table's column.
constexpr double kWidestLabel = 72;
// Authors set stops on the margin itself, in units that round differently.
constexpr double kMarginTolerance = 1;

bool ends_column(const Inline& item) {
  return std::holds_alternative<Tab>(item) || std::holds_alternative<LineBreak>(item);
}

double width_of_object(const Inline& item) {
  constexpr double kFootnoteMarkWidth = 5;
  if (const auto* gap = std::get_if<Gap>(&item)) {
    return bounded(gap->width, -kLongestLength, kLongestLength);
  }
  if (const auto* picture = std::get_if<PictureUse>(&item)) {
    return bounded(picture->width, 0, kLongestLength);
  }
  return kFootnoteMarkWidth;
}

// Follows the pen along a paragraph's lines.
class TabSetter {
 public:
  TabSetter(const Inlines& content, const Ruler& ruler, const Typefaces& faces)
      : content_(content), ruler_(ruler), margins_(ruler), faces_(faces) {}

  // No tab comes at or after `end_of_tabs`.
  TabLayout run(size_t end_of_tabs) && {
    constexpr size_t kUsualCells = 8;
    layout_.cells.reserve(kUsualCells);
    start_line({}, margins_.first_line);
    while (at_.item < (is_columns() ? content_.size() : end_of_tabs)) {
      const Inline& item = content_[at_.item];
      if (const auto* tab = std::get_if<Tab>(&item)) {
        set_tab(*tab);
        continue;
      }
      if (const auto* text = std::get_if<Run>(&item)) {
        set_run(*text);
      } else if (std::holds_alternative<LineBreak>(item)) {
        start_line(next_item(), margins_.left);
      } else {
        pen_ += width_of_object(item);
      }
      at_ = next_item();
    }
    layout_.is_columns = is_columns();
    return std::move(layout_);
  }

 private:
  struct Place {
    Cursor cursor;
    double x = 0;
  };

  bool is_columns() const { return has_columns_ && !wraps_; }
  Cursor next_item() const { return {at_.item + 1, 0}; }

  void start_line(Cursor cursor, double x) {
    loose_ = {cursor, x};
    pen_ = x;
    wrap_point_.reset();
    columns_ = 0;
  }

  void set_run(const Run& text) {
    const Typeface& face = faces_[text.style->font];
    std::string_view rest = std::string_view(text.text).substr(at_.byte);
    // Most runs fit on their line, and need not be followed letter by letter.
    if (const double end = pen_ + face.width(rest, text.style); end <= margins_.right) {
      if (const size_t space = rest.rfind(' '); space != std::string_view::npos) {
        wrap_point_ = {{at_.item, at_.byte + space + 1},
                       end - face.width(rest.substr(space + 1), text.style)};
      }
      pen_ = end;
      return;
    }
    while (!rest.empty()) {
      const char32_t character = utf8::take(rest);
      pen_ += face.advance(character, text.style);
      if (character == ' ') {
        wrap_point_ = {{at_.item, text.text.size() - rest.size()}, pen_};
      } else if (pen_ > margins_.right + kMarginTolerance && wrap_point_) {
        const double carried = pen_ - wrap_point_->x;
        start_line(wrap_point_->cursor, margins_.left);
        pen_ += carried;
        wraps_ = true;
      }
    }
  }

  TabStop next_stop() const {
    const double least = pen_ + kLeastTabWidth;
    const auto stop = std::ranges::lower_bound(ruler_.stops, least, {}, &TabStop::position);
    if (stop != ruler_.stops.end()) {
      return {bounded(stop->position, least, kLongestLength * 2), stop->kind};
    }
    const double origin = bounded(ruler_.tab_origin, -kLongestLength, kLongestLength);
    const double interval = bounded(ruler_.tab_interval, 1, kLongestLength);
    return {origin + (std::ceil((least - origin) / interval) * interval)};
  }

  TabStop stop_of(const Tab& tab) const {
    return tab.position ? TabStop{bounded(*tab.position, 0, kLongestLength)} : next_stop();
  }

  bool is_reachable(const TabStop& stop) const {
    // The author's font may have been narrower, and a wrong new line is worse than a late column.
    const double doubt = kMarginTolerance + ((pen_ - loose_.x) / 8);
    return stop.position >= pen_ - doubt && stop.position <= margins_.right + kMarginTolerance;
  }

  void set_tab(const Tab& tab) {
    TabStop stop = stop_of(tab);
    const Cursor after = next_item();
    const bool leads_to_text = after.item < content_.size() && !ends_column(content_[after.item]);
    bool starts_line = false;
    if (!is_reachable(stop) && leads_to_text && pen_ > margins_.left + kLeastTabWidth) {
      start_line(at_, margins_.left);
      starts_line = true;
      stop = stop_of(tab);
    }
    if (!is_reachable(stop)) {
      stop = {pen_ + kLeastTabWidth};
    }
    if (loose_.cursor != at_ || columns_ > 0) {
      columns_ += loose_.cursor != at_ ? 1 : 0;
      has_columns_ |= columns_ > 1 || stop.position - margins_.left > kWidestLabel;
    }
    const bool filled = tab.style->underline || tab.style->reverse || tab.style->background;
    const Cell cell{.end = after, .filled = filled, .starts_line = starts_line};
    if (stop.kind == TabStop::Kind::kLeft) {
      close_cell(cell, stop.position);
    } else {
      set_aligned_column(cell, stop);
    }
  }

  // Where the text after the current tab ends, and its width.
  Place measure_column(bool up_to_point) const {
    Place end{next_item()};
    for (; end.cursor.item < content_.size(); ++end.cursor.item) {
      const Inline& item = content_[end.cursor.item];
      const auto* text = std::get_if<Run>(&item);
      if (ends_column(item)) {
        break;
      }
      if (text == nullptr) {
        end.x += width_of_object(item);
        continue;
      }
      const size_t point = up_to_point ? text->text.find('.') : std::string::npos;
      end.x += faces_[text->style->font].width(std::string_view(text->text).substr(0, point),
                                               text->style);
      if (point != std::string::npos) {
        end.cursor.byte = point;
        break;
      }
    }
    return end;
  }

  void set_aligned_column(const Cell& before, const TabStop& stop) {
    const auto [end, width] = measure_column(stop.kind == TabStop::Kind::kDecimal);
    const bool centred = stop.kind == TabStop::Kind::kCentre;
    const double start = stop.position - (centred ? width / 2 : width);
    const double finish = start + width;
    if (width <= 0 || start < pen_ + kLeastTabWidth || finish > margins_.right + kMarginTolerance) {
      close_cell(before, std::max(start, pen_ + kLeastTabWidth));
      return;
    }
    // Room for a font that is wider than the estimate, unless it would break the tab's line.
    double spare = before.filled ? 0 : std::min((start - pen_) / 2, 2 + (width / 8));
    if (centred) {
      spare = bounded(margins_.right - finish, 0, spare);
    }
    close_cell(before, start - spare);
    close_cell({.end = end, .alignment = centred ? Alignment::kCentre : Alignment::kRight},
               centred ? finish + spare : finish);
  }

  // Boxes all that is loose, up to cell.end, and moves the pen to `x`.
  void close_cell(Cell cell, double x) {
    cell.begin = loose_.cursor;
    cell.width = std::max(x - loose_.x, 0.0);
    if (only_widens_last(cell)) {
      layout_.cells.back().end = cell.end;
      layout_.cells.back().width += cell.width;
    } else {
      layout_.cells.push_back(cell);
    }
    at_ = cell.end;
    pen_ = x;
    loose_ = {at_, x};
    wrap_point_ = loose_;
  }

  bool only_widens_last(const Cell& cell) const {
    const auto is_plain = [](const Cell& box) {
      return box.alignment == Alignment::kLeft && !box.filled;
    };
    return !layout_.cells.empty() && layout_.cells.back().end == at_ && cell.begin == at_ &&
           !cell.starts_line && is_plain(cell) && is_plain(layout_.cells.back());
  }

  const Inlines& content_;
  const Ruler& ruler_;
  Margins margins_;
  const Typefaces& faces_;
  TabLayout layout_;
  Cursor at_;
  double pen_ = 0;
  // Where the text of this line begins that is in no cell yet.
  Place loose_;
  std::optional<Place> wrap_point_;
  size_t columns_ = 0;
  bool has_columns_ = false;
  bool wraps_ = false;
};

}  // namespace

Margins::Margins(const Ruler& ruler)
    : left(bounded(ruler.left, 0, kLongestLength - kNarrowestColumn)),
      first_line(bounded(ruler.first_line, 0, kLongestLength - kNarrowestColumn)),
      right(bounded(ruler.right, std::max(left, first_line) + kNarrowestColumn, kLongestLength)) {}

TabLayout lay_out_tabs(const Inlines& content, const Ruler& ruler, const Typefaces& faces) {
  const auto is_tab = [](const Inline& item) { return std::holds_alternative<Tab>(item); };
  const auto last_tab = std::find_if(content.rbegin(), content.rend(), is_tab);
  if (last_tab == content.rend()) {
    return {};
  }
  return TabSetter(content, ruler, faces).run(static_cast<size_t>(content.rend() - last_tab));
}

}  // namespace relicfs::html
