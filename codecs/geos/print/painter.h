#pragma once

// Turns the lines of a sheet into the marks of a printout.

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "codecs/geos/print/cell_cutter.h"
#include "codecs/geos/print/lines.h"
#include "codecs/model/printout.h"

namespace relicfs::geos {

class Painter {
 public:
  // Adds to `printout`. The page starts `left_edge` dots into the sheet.
  Painter(Printout& printout, int left_edge) : printout_(printout), left_edge_(left_edge) {}

  void add_sheet(std::span<const Line> lines, int height);

 private:
  // The glyphs of one look that have been drawn so far.
  struct DrawnFont {
    struct Drawn {
      char32_t character = 0;
      uint16_t glyph = 0;
    };

    uint32_t index = 0;
    // The meaning in which each code was first met.
    std::array<Drawn, kPrintableCodes> usual{};
    // Those with another meaning, and those that are partly covered.
    std::map<std::pair<char32_t, std::vector<uint8_t>>, uint16_t> others;
  };

  void add_text(std::span<const Line> lines, Sheet& sheet);
  void add_picture(const Line& line, Sheet& sheet);
  std::optional<size_t> cropped_picture(const Line& line);
  DrawnFont& font_for_look(const Look& look);
  uint16_t glyph_for(std::span<const Line> lines, size_t index, DrawnFont& font);
  uint16_t add_glyph(const Item& item, const Dots& cell, DrawnFont& font);

  Printout& printout_;
  int left_edge_;
  std::map<std::pair<const Typeface*, uint8_t>, DrawnFont> fonts_;
  CellCutter cutter_;
  ImageAllowance allowance_;
  std::map<const StoredPicture*, std::optional<Image>> unpacked_;
  // By the picture, and the strip's width and first row.
  std::map<std::tuple<const StoredPicture*, int, int>, size_t> crops_;
};

}  // namespace relicfs::geos
