#pragma once

// All of a file that can be found without running its commands.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "codecs/model/report.h"
#include "codecs/press/directory.h"
#include "codecs/support/byte_reader.h"

namespace relicfs::press {

struct FontEntry {
  uint64_t offset = 0;
  uint8_t set = 0;
  uint8_t number = 0;
  // The bytes that it defines, and the family's character for the first of them.
  uint8_t first = 0;
  uint8_t last = 0;
  uint8_t source = 0;
  // Empty for a character whose outline is in the entry.
  std::string family;
  uint8_t face = 0;
  // Points, or micas if negative.
  int16_t size = 0;
  // Minutes of arc, anticlockwise.
  int16_t rotation = 0;
};

// A part of a page, with its own origin and fonts.
struct Entity {
  ByteReader commands;
  // From the start of its data to the end of the page's.
  ByteReader data;
  uint8_t font_set = 0;
  int16_t x = 0;
  int16_t y = 0;
};

struct Structure {
  static constexpr size_t kMostFonts = 1024;

  Directory directory;
  std::vector<FontEntry> fonts;
  // In the order of drawing.
  std::vector<std::vector<Entity>> pages;
  Report report;
};

// It points into `file`. Throws FormatError if there is no directory.
Structure read_structure(std::string_view file);

}  // namespace relicfs::press
