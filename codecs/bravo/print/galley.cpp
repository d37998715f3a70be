#include "codecs/bravo/print/galley.h"

#include <algorithm>
#include <optional>

namespace relicfs::bravo {
namespace {

int32_t within_paper(uint32_t points) {
  return static_cast<int32_t>(std::min<uint32_t>(points, kPaperHeightInPoints));
}

int32_t leading_of(const Line& line, const ParagraphLooks& looks, int32_t lowered_before) {
  const uint32_t asked = looks.line_leading + (line.is_first() ? looks.paragraph_leading : 0);
  return std::max(within_paper(asked) - lowered_before - line.raised, 0);
}

// Follows the pen down the columns.
class PageBreaker {
 public:
  explicit PageBreaker(const PageSetup& setup) : setup_(setup), y_(setup.top) {}

  PlacedLine place(const Line& line, const ParagraphLooks& looks) {
    if (form_feeds_ > 0) {
      start_column(form_feeds_ > 1);
    }
    if (!is_at_top_ && !fits(line, looks)) {
      start_column(false);
    }
    const int32_t baseline = baseline_of(line, looks);
    y_ = baseline - line.reach.below;
    is_at_top_ = false;
    lowered_ = line.lowered;
    form_feeds_ = line.form_feeds;
    return {.line = &line, .page = page_, .column = column_, .baseline = baseline};
  }

 private:
  static bool has_own_height(const Line& line, const ParagraphLooks& looks) {
    return line.is_first() && looks.top;
  }

  int32_t top_of(const Line& line, const ParagraphLooks& looks) const {
    return has_own_height(line, looks) ? within_paper(*looks.top) : y_;
  }

  int32_t baseline_of(const Line& line, const ParagraphLooks& looks) const {
    const int32_t leading = is_at_top_ ? 0 : leading_of(line, looks, lowered_);
    return top_of(line, looks) - leading - line.reach.above;
  }

  bool fits(const Line& line, const ParagraphLooks& looks) const {
    if (line.is_first() && looks.keep > 0 &&
        top_of(line, looks) - static_cast<int32_t>(looks.keep) < setup_.bottom) {
      return false;
    }
    return has_own_height(line, looks) ||
           baseline_of(line, looks) - line.reach.below >= setup_.bottom;
  }

  void start_column(bool on_new_page) {
    if (on_new_page || ++column_ == setup_.columns) {
      ++page_;
      column_ = 0;
    }
    y_ = setup_.top;
    is_at_top_ = true;
  }

  const PageSetup& setup_;
  size_t page_ = 0;
  int32_t column_ = 0;
  int32_t y_;
  // A column's first line always stays, so every line is placed.
  bool is_at_top_ = true;
  // Of the line before.
  int32_t lowered_ = 0;
  size_t form_feeds_ = 0;
};

// Those that the first `count` paragraphs leave in force.
TabSettings tabs_after(const Manuscript& manuscript, size_t count) {
  TabSettings tabs(manuscript.settings);
  for (const StoredParagraph& stored : std::span(manuscript.paragraphs).first(count)) {
    tabs.take(stored.looks);
  }
  return tabs;
}

SetParagraph set_for_print(const Manuscript& manuscript, const StoredParagraph& stored,
                           const TabSettings& tabs, FontCase& fonts) {
  return set_lines(stored, manuscript.settings, tabs, fonts,
                   manuscript.has_lf_line_ends ? LoneLf::kLineEnd : LoneLf::kNothing);
}

}  // namespace

void place_body(const Manuscript& manuscript, const PageSetup& setup, FontCase& fonts,
                const std::function<bool(const PlacedLine&)>& take) {
  const std::span<const StoredParagraph> body = manuscript.body();
  TabSettings tabs = tabs_after(manuscript, manuscript.profile.parts.size());
  PageBreaker pages(setup);
  for (size_t index = 0; index < body.size(); ++index) {
    tabs.take(body[index].looks);
    const SetParagraph set = set_for_print(manuscript, body[index], tabs, fonts);
    for (const Line& line : set.lines) {
      PlacedLine placed = pages.place(line, body[index].looks);
      placed.paragraph = index;
      placed.set = &set;
      if (!take(placed)) {
        return;
      }
    }
  }
}

SetHead set_running_head(const Manuscript& manuscript, size_t index, FontCase& fonts) {
  // However many lines it has, it stays within the longest sheet.
  constexpr int32_t kLowestPen = -10 * kPaperHeightInPoints;
  const StoredParagraph& stored = manuscript.paragraphs[index];
  SetHead head{set_for_print(manuscript, stored, tabs_after(manuscript, index + 1), fonts)};
  int32_t y = within_paper(stored.looks.top.value_or(kPaperHeightInPoints));
  int32_t lowered = 0;
  for (const Line& line : head.set.lines) {
    head.baselines.push_back(y - leading_of(line, stored.looks, lowered) - line.reach.above);
    y = std::max(head.baselines.back() - line.reach.below, kLowestPen);
    lowered = line.lowered;
  }
  return head;
}

}  // namespace relicfs::bravo
