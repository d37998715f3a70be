#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "codecs/model/metadata.h"
#include "codecs/model/report.h"
#include "codecs/press/structure.h"
#include "codecs/xerox/printer_font.h"

namespace relicfs::press {

struct OpenFont {
  // Its place in Printout::fonts.
  uint32_t index = 0;
  xerox::PrinterFont printer_font;
  // Degrees, and the way that the pen moves: one mica along the baseline, right and up.
  double angle = 0;
  double right = 1;
  double up = 0;
  // Its glyphs cannot be shown, and only move the pen.
  bool is_drawing = false;
  std::string family;
};

// The fonts of one file, each opened when a page first uses it.
class FontShelf {
 public:
  struct Character {
    OpenFont* font = nullptr;
    uint8_t byte = 0;
  };

  FontShelf(std::vector<FontEntry> entries, xerox::WidthsFile widths, Report& report);

  // What a byte at `offset` stands for. The font is valid while this object lives.
  Character find(uint8_t set, uint8_t number, uint8_t byte, uint64_t offset);

  // Counts a character that has no shape here.
  void leave_out(const OpenFont& font, uint64_t offset);

  // Warns of what was left out, names the families in `metadata`, and gives Printout::fonts.
  std::vector<PrintFont> finish(Metadata& metadata) const;

 private:
  struct Omission {
    uint64_t first_offset = 0;
    size_t count = 0;
    bool is_drawing = false;
  };

  const std::vector<size_t>& entries_of(uint8_t set, uint8_t number, uint64_t offset);
  OpenFont& open(size_t entry);

  std::vector<FontEntry> entries_;
  xerox::WidthsFile widths_;
  Report& report_;
  std::map<std::pair<uint8_t, uint8_t>, std::vector<size_t>> entries_by_number_;
  // By entry.
  std::map<size_t, OpenFont> open_fonts_;
  // By family.
  std::map<std::string, Omission> omissions_;
};

}  // namespace relicfs::press
