#include "codecs/bravo/flow/placing.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "codecs/bravo/print/galley.h"

namespace relicfs::bravo {
namespace {

// A browser's lines have other heights, so only a little text can safely stand beside other text.
constexpr int32_t kDeepestOverlap = 48;
constexpr size_t kMostLinesAlongside = 16;
// For a paragraph whose place on paper says nothing of its distance from the text before it.
constexpr int32_t kUsualGap = 6;

// Points above the foot, and micas from the left.
struct InkBox {
  int32_t top = 0;
  int32_t bottom = 0;
  int32_t left = 0;
  int32_t right = 0;

  bool meets(const InkBox& other) const {
    return bottom < other.top && other.bottom < top && left < other.right && other.left < right;
  }
};

// Lines that follow one another down a column.
struct Stack {
  // The paragraphs that start in it.
  size_t begin = 0;
  size_t end = 0;
  int32_t top = 0;
  int32_t bottom = 0;
  bool has_own_height = false;
  bool starts_in_mid_paragraph = false;
  std::vector<InkBox> ink;
};

// Takes the stacks of a column from the top down, and finds the gap above each.
class GapFinder {
 public:
  explicit GapFinder(const Stack& first)
      : pen_(first.bottom), lowest_(first.bottom), alongside_(first.ink) {}

  int32_t gap_above(const Stack& stack) {
    std::erase_if(alongside_, [&](const InkBox& box) { return box.bottom >= stack.top; });
    int32_t gap = pen_ - stack.top;
    if (fits_alongside(stack)) {
      lowest_ = std::min(lowest_, stack.bottom);
    } else {
      gap = pen_ - lowest_ + kUsualGap;
      lowest_ = stack.bottom;
      alongside_.clear();
    }
    pen_ = stack.bottom;
    alongside_.insert(alongside_.end(), stack.ink.begin(), stack.ink.end());
    return gap;
  }

 private:
  bool fits_alongside(const Stack& stack) const {
    return stack.top - lowest_ <= kDeepestOverlap && alongside_.size() <= kMostLinesAlongside &&
           std::ranges::none_of(stack.ink, [&](const InkBox& box) {
             return std::ranges::any_of(alongside_,
                                        [&](const InkBox& other) { return box.meets(other); });
           });
  }

  // The foot of the stack before, and of all so far.
  int32_t pen_;
  int32_t lowest_;
  std::vector<InkBox> alongside_;
};

class Placer {
 public:
  Placer(std::span<const StoredParagraph> body, const PageSetup& setup)
      : body_(body), setup_(setup), placings_(body.size()) {}

  // Returns whether the line is the first of its column.
  bool take(const PlacedLine& placed) {
    const Line& line = *placed.line;
    const std::pair column(placed.page, placed.column);
    if (std::exchange(column_, column) != column) {
      arrange_column();
    }
    const bool starts_column = stacks_.empty();
    const bool has_own_height = line.is_first() && body_[placed.paragraph].looks.top;
    const InkBox box{placed.baseline + line.reach.above, placed.baseline - line.reach.below,
                     line.left, line.right};
    if (starts_column || has_own_height) {
      stacks_.push_back({.begin = placed.paragraph + (line.is_first() ? 0 : 1),
                         .top = box.top,
                         .has_own_height = has_own_height,
                         .starts_in_mid_paragraph = !line.is_first()});
    }
    Stack& stack = stacks_.back();
    stack.end = placed.paragraph + 1;
    stack.bottom = box.bottom;
    if (box.left < box.right) {
      stack.ink.push_back(box);
    }
    return starts_column;
  }

  std::vector<Placing> finish() && {
    arrange_column();
    give_order(arranged_, placings_.size(), order_before(arranged_));
    return std::move(placings_);
  }

 private:
  uint32_t order_before(size_t paragraph) const {
    return paragraph == 0 ? 0 : placings_[paragraph - 1].order;
  }

  void give_order(size_t begin, size_t end, uint32_t order) {
    for (size_t index = begin; index < end; ++index) {
      placings_[index].order = order;
    }
  }

  void arrange_column() {
    arranged_ = stacks_.back().end;
    const size_t begin = stacks_.front().begin;
    std::ranges::sort(stacks_, {}, [](const Stack& stack) {
      return std::tuple(!stack.starts_in_mid_paragraph, -stack.top, stack.begin);
    });
    // Text that goes on from the column before stays ahead of what stood at that column's foot.
    const Stack& first = stacks_.front();
    give_order(first.begin, first.end, first.has_own_height ? ++last_order_ : order_before(begin));
    if (first.has_own_height) {
      placings_[first.begin].gap = std::max(setup_.top - first.top, kUsualGap);
    }
    GapFinder gaps(first);
    for (const Stack& stack : std::span(stacks_).subspan(1)) {
      give_order(stack.begin, stack.end, ++last_order_);
      placings_[stack.begin].gap = gaps.gap_above(stack);
    }
    stacks_.clear();
  }

  std::span<const StoredParagraph> body_;
  const PageSetup& setup_;
  std::vector<Placing> placings_;
  std::pair<size_t, int32_t> column_;
  std::vector<Stack> stacks_;
  // How many paragraphs have their order.
  size_t arranged_ = 0;
  uint32_t last_order_ = 0;
};

}  // namespace

std::vector<Placing> place_paragraphs(const Manuscript& manuscript, FontCase& fonts) {
  const std::span<const StoredParagraph> body = manuscript.body();
  size_t placed_count = body.size();
  while (placed_count > 0 && !body[placed_count - 1].looks.top) {
    --placed_count;
  }
  if (placed_count == 0) {
    return std::vector<Placing>(body.size());
  }
  const PageSetup setup = read_page_setup(manuscript);
  Placer placer(body, setup);
  place_body(manuscript, setup, fonts, [&](const PlacedLine& placed) {
    return !placer.take(placed) || placed.paragraph < placed_count;
  });
  return std::move(placer).finish();
}

}  // namespace relicfs::bravo
