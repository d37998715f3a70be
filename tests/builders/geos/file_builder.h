#pragma once

// GEOS files and the things in their records.

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace relicfs::builders::geos {

std::string bytes_of(std::initializer_list<unsigned> values);
std::string word(size_t value);
std::string padded(std::string_view text, size_t length, char filler = '\0');

struct File {
  std::string name = "Sample";
  std::string class_name;
  std::string author;
  std::string application;
  std::string comment;
  bool is_vlir = true;
  uint8_t geos_type = 7;
  // Year, month, day, hour, minute.
  std::array<uint8_t, 5> date{88, 7, 6, 13, 16};
  // Further bytes of the info block, by their offset in its sector.
  std::map<size_t, std::string> info_fields;
  // A sequential file has just record 0.
  std::map<size_t, std::string> records;

  std::string directory_entry() const;
  // Without the link bytes.
  std::string info_block() const;
};

struct ConvertStyle {
  std::string signature = "PRG formatted GEOS file V1.0";
  // Records follow each other without padding, and the table counts whole blocks and bytes.
  bool is_packed = false;
  char filler = '\0';
};

std::string convert(const File& file, const ConvertStyle& style = {});

enum Style : unsigned {
  kPlain = 0,
  kSubscript = 0x02,
  kSuperscript = 0x04,
  kOutline = 0x08,
  kItalic = 0x10,
  kReverse = 0x20,
  kBold = 0x40,
  kUnderline = 0x80,
};

struct RulerEscape {
  unsigned left = 80;
  unsigned right = 560;
  unsigned first_line = 80;
  // With 0x8000 for a decimal tab.
  std::vector<unsigned> tabs;
  // Alignment in bits 0 and 1, spacing in bits 2 and 3.
  unsigned flags = 0;

  // As a V1.1 page starts.
  std::string margins_and_tabs() const;
  std::string bytes() const;
};

std::string font_escape(unsigned id, unsigned size, unsigned style = kPlain);
std::string picture_escape(std::string_view picture, unsigned record);

using Ink = std::function<bool(size_t x, size_t y)>;
using CellColours = std::function<uint8_t(size_t column, size_t row)>;

// Runs and literals.
std::string pack_picture_bytes(std::string_view bytes);
// Without `colours` it has no colour table.
std::string picture(size_t columns, size_t height, const Ink& ink, const CellColours& colours = {});

File geowrite(std::map<size_t, std::string> records, std::string_view version = "2.1");
File geopaint(const Ink& ink, const CellColours& colours);
File photo_scrap(std::string picture);
File text_scrap(std::string_view text);
// With captions it is V2.1, else V1.0.
File photo_album(const std::vector<std::string>& pictures,
                 const std::vector<std::string>& captions = {});
File text_album(const std::vector<std::string>& texts,
                const std::vector<std::string>& captions = {});
File notepad(const std::vector<std::string>& pages);

// `ink` is given a position in the strip of all glyphs.
std::string font_record(size_t height, const std::vector<size_t>& widths, const Ink& ink);
File font(unsigned id, std::map<size_t, std::string> records);

}  // namespace relicfs::builders::geos
