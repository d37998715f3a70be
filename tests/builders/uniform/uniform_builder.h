#pragma once

// Writes the parts of a BBC UniForm file.

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace relicfs::builders::uniform {

std::string block(char letter, std::string_view data, std::string_view introducer = "|");

// A block whose data ends with the introducer: a font, spacing or ruler.
std::string setting(char letter, std::string_view fields, std::string_view introducer = "|");

// Text with its bars and braces escaped.
std::string escaped(std::string_view text, std::string_view introducer = "|");

std::string word(uint32_t value);
std::string palette_entries(const std::vector<uint32_t>& rgb);

using PixelRows = std::vector<std::vector<uint8_t>>;

struct SpriteSpec {
  std::string name = "picture";
  uint32_t mode = 20;
  unsigned depth = 4;
  unsigned first_bit = 0;
  // 0xRRGGBB.
  std::vector<uint32_t> palette;
  PixelRows pixels = {{1}};
  PixelRows mask;
};

std::string sprite(const SpriteSpec& spec);
std::string painting(const SpriteSpec& spec, std::string_view scale = "1000,1000",
                     char letter = 'P');

std::string vdu(std::initializer_list<int> bytes);
// Signed 16-bit numbers.
std::string coordinates(std::initializer_list<int> values);
std::string plot(int code, int x, int y);
std::string move_to(int x, int y);
std::string gcol(int action, int colour);
// VDU 23, padded to its full length.
std::string vdu23(std::initializer_list<int> bytes);

char hamming(unsigned nibble);
std::string with_parity(std::string_view text);
// Packets as broadcast. Text is padded with spaces.
std::string teletext_row(unsigned magazine, unsigned row, std::string_view text);
// `page` is 0x100 to 0x8FF.
std::string teletext_header(unsigned page, std::string_view text, unsigned national_option = 0);

}  // namespace relicfs::builders::uniform
