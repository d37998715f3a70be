#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "codecs/bravo/manuscript.h"
#include "codecs/xerox/printer_font.h"

namespace relicfs::bravo {

// How far type reaches above and below the baseline, in points.
struct Reach {
  int32_t above = 0;
  int32_t below = 0;
};

// A document's printer fonts, each made when it is first asked for.
class FontCase {
 public:
  FontCase(const Manuscript& manuscript, const xerox::WidthsFile& widths)
      : manuscript_(manuscript), widths_(widths) {}

  // Its place in print_fonts().
  uint32_t index_of(const CharacterLooks& looks);
  xerox::PrinterFont& operator[](const CharacterLooks& looks) { return fonts_[index_of(looks)]; }
  Reach reach_of(const CharacterLooks& looks) const;

  std::vector<PrintFont> print_fonts() const;

 private:
  static constexpr size_t kFaceCount = 4;

  const Manuscript& manuscript_;
  const xerox::WidthsFile& widths_;
  std::deque<xerox::PrinterFont> fonts_;
  std::array<std::array<std::optional<uint32_t>, kFaceCount>, UserSettings::kFontCount> indexes_;
};

}  // namespace relicfs::bravo
