#pragma once

// What the profile says about the printed pages.

#include <cstddef>
#include <cstdint>
#include <optional>

#include "codecs/bravo/manuscript.h"
#include "codecs/bravo/print/paper.h"

namespace relicfs::bravo {

struct PageNumbers {
  enum class Numerals { kArabic, kRoman, kCapitalRoman };

  bool shown = true;
  bool on_first_page = false;
  Numerals numerals = Numerals::kArabic;
  int32_t first = 1;
  // The top right corner: micas from the left, and points above the foot.
  int32_t right = 8 * kMicasPerInch;
  int32_t top = 756;
};

struct LineNumbers {
  bool shown = false;
  bool restart_on_each_page = false;
  int32_t modulus = 5;
  int32_t first = 1;
};

struct RunningHeads {
  // Indexes into Manuscript::paragraphs.
  std::optional<size_t> odd;
  std::optional<size_t> even;
  bool on_first_page = false;
};

struct PageSetup {
  // How far a column lies to the right of the one before it.
  int32_t column_pitch() const {
    return ((kPaperWidthInMicas - (2 * edge) - ((columns - 1) * gutter)) / columns) + gutter;
  }

  // The ends of the text, in points above the foot.
  int32_t top = kPaperHeightInPoints - kPointsPerInch;
  int32_t bottom = kPointsPerInch;
  int32_t columns = 1;
  // In micas.
  int32_t edge = 0;
  int32_t gutter = 0;
  int32_t binding = 0;
  // Even pages have their number on the left.
  bool is_two_sided = false;
  PageNumbers page_numbers;
  LineNumbers line_numbers;
  RunningHeads heads;
};

// What is absent or malformed keeps its default.
PageSetup read_page_setup(const Manuscript& manuscript);

}  // namespace relicfs::bravo
