#pragma once

// Gives each line of a document's body its page, its column and its baseline.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "codecs/bravo/print/lines.h"
#include "codecs/bravo/print/page_setup.h"

namespace relicfs::bravo {

struct PlacedLine {
  // Index into Manuscript::body().
  size_t paragraph = 0;
  const SetParagraph* set = nullptr;
  const Line* line = nullptr;
  // Both count from 0.
  size_t page = 0;
  int32_t column = 0;
  // In points above the foot.
  int32_t baseline = 0;
};

// `take` returns whether it wants more. Pages come in order, and none is skipped.
void place_body(const Manuscript& manuscript, const PageSetup& setup, FontCase& fonts,
                const std::function<bool(const PlacedLine&)>& take);

// A running head starts at its own height, or else at the paper's top, and has no page breaks.
struct SetHead {
  SetParagraph set;
  // One for each line.
  std::vector<int32_t> baselines;
};

// `index` is into Manuscript::paragraphs.
SetHead set_running_head(const Manuscript& manuscript, size_t index, FontCase& fonts);

}  // namespace relicfs::bravo
