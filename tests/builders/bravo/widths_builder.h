#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace relicfs::builders {

struct XeroxWidths {
  std::string family;
  uint8_t face = 0;
  // In micas; zero for a scalable font.
  uint16_t size = 0;
  uint8_t first = ' ';
  uint8_t last = '~';
  // One for each character, or one for all.
  std::vector<uint16_t> widths;
};

// A Fonts.Widths file.
std::string fonts_widths(const std::vector<XeroxWidths>& fonts);

}  // namespace relicfs::builders
