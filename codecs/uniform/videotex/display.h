#pragma once

// A screen of character cells, and how level 1 teletext codes fill one.

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace relicfs::uniform {

constexpr size_t kScreenColumns = 40;

struct Cell {
  enum class Kind : uint8_t { kLetter, kMosaic, kSeparatedMosaic };
  enum class Half : uint8_t { kWhole, kUpper, kLower };

  // Unicode, or a mosaic's teletext code.
  char32_t character = ' ';
  Kind kind = Kind::kLetter;
  Half half = Half::kWhole;
  // Bit 0 is red, bit 1 green and bit 2 blue.
  uint8_t ink = 7;
  uint8_t paper = 0;
};

using CellRow = std::array<Cell, kScreenColumns>;
using Screen = std::vector<CellRow>;
using ScreenSink = std::function<void(const Screen&)>;

// Seven-bit characters and spacing attributes.
using CodeRow = std::array<uint8_t, kScreenColumns>;

constexpr CodeRow blank_code_row() {
  CodeRow row{};
  row.fill(' ');
  return row;
}

constexpr unsigned kEnglishOption = 0;

// Flashing and concealed text is shown.
Screen display_level_one(std::span<const CodeRow> rows, unsigned national_option);

// Mosaics become Unicode block characters. Double-height text appears once.
std::string screen_text(const Screen& screen);

}  // namespace relicfs::uniform
