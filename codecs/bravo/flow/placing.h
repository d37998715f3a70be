#pragma once

// Paragraphs with a height of their own need not be stored in the order in which they stood. In
// flowing text they get that order, and the gaps that they had on paper.

#include <cstdint>
#include <optional>
#include <vector>

#include "codecs/bravo/print/fonts.h"

namespace relicfs::bravo {

struct Placing {
  // As in ParagraphLayout.
  uint32_t order = 0;
  // In points, in place of the paragraph's leading.
  std::optional<int32_t> gap;
};

// One for each paragraph of the body.
std::vector<Placing> place_paragraphs(const Manuscript& manuscript, FontCase& fonts);

}  // namespace relicfs::bravo
