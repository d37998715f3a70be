#include "tests/builders/uniform/uniform_builder.h"

#include <fmt/format.h>

#include <bit>

namespace relicfs::builders::uniform {
namespace {

std::string packed_rows(const PixelRows& rows, const SpriteSpec& spec, size_t row_size) {
  std::string plane;
  for (const auto& row : rows) {
    std::string bytes(row_size, '\0');
    size_t bit = spec.first_bit;
    for (const uint8_t pixel : row) {
      bytes[bit / 8] = static_cast<char>(bytes[bit / 8] | (pixel << (bit % 8)));
      bit += spec.depth;
    }
    plane += bytes;
  }
  return plane;
}

std::string padded(std::string_view text, size_t size, char filler) {
  std::string result(text);
  result.resize(size, filler);
  return result;
}

}  // namespace

std::string block(char letter, std::string_view data, std::string_view introducer) {
  return fmt::format("{0}{1}{2}{0}{3}", introducer, letter, data.size(), data);
}

std::string setting(char letter, std::string_view fields, std::string_view introducer) {
  return block(letter, std::string(fields).append(introducer), introducer);
}

std::string escaped(std::string_view text, std::string_view introducer) {
  std::string result;
  for (const char c : text) {
    if (c == '|' || c == '{' || c == '}') {
      result += introducer;
    }
    result += c == '|' ? introducer : std::string_view(&c, 1);
  }
  return result;
}

std::string word(uint32_t value) {
  return coordinates({static_cast<int>(value & 0xFFFFU), static_cast<int>(value >> 16U)});
}

std::string palette_entries(const std::vector<uint32_t>& rgb) {
  std::string entries;
  for (const uint32_t colour : rgb) {
    const auto value = static_cast<int>(colour);
    const std::string phase = vdu({16, value >> 16, value >> 8, value});
    entries += phase + phase;
  }
  return entries;
}

std::string sprite(const SpriteSpec& spec) {
  const size_t last_bit = spec.first_bit + (spec.pixels.front().size() * spec.depth) - 1;
  const size_t words = (last_bit / 32) + 1;
  const std::string palette = palette_entries(spec.palette);
  const std::string image = packed_rows(spec.pixels, spec, words * 4);
  const std::string mask = packed_rows(spec.mask, spec, words * 4);
  const size_t image_offset = 44 + palette.size();
  std::string bytes = word(static_cast<uint32_t>(image_offset + image.size() + mask.size())) +
                      padded(spec.name, 12, '\0');
  for (const size_t field :
       {words - 1, spec.pixels.size() - 1, size_t{spec.first_bit}, last_bit % 32, image_offset,
        image_offset + (mask.empty() ? 0 : image.size()), size_t{spec.mode}}) {
    bytes += word(static_cast<uint32_t>(field));
  }
  return bytes + palette + image + mask;
}

std::string painting(const SpriteSpec& spec, std::string_view scale, char letter) {
  return block(letter, std::string(scale) + "|" + sprite(spec));
}

std::string vdu(std::initializer_list<int> bytes) {
  std::string result;
  for (const int byte : bytes) {
    result += static_cast<char>(byte);
  }
  return result;
}

std::string coordinates(std::initializer_list<int> values) {
  std::string result;
  for (const int value : values) {
    result += vdu({value, value >> 8});
  }
  return result;
}

std::string plot(int code, int x, int y) {
  return vdu({25, code}) + coordinates({x, y});
}

std::string move_to(int x, int y) {
  return plot(4, x, y);
}

std::string gcol(int action, int colour) {
  return vdu({18, action, colour});
}

std::string vdu23(std::initializer_list<int> bytes) {
  return vdu({23}) + padded(vdu(bytes), 9, '\0');
}

char hamming(unsigned nibble) {
  return "\x15\x02\x49\x5E\x64\x73\x38\x2F\xD0\xC7\x8C\x9B\xA1\xB6\xFD\xEA"[nibble & 15U];
}

std::string with_parity(std::string_view text) {
  std::string result;
  for (const char c : text) {
    result += static_cast<char>(std::popcount(static_cast<uint8_t>(c)) % 2 == 0 ? c | 0x80 : c);
  }
  return result;
}

std::string teletext_row(unsigned magazine, unsigned row, std::string_view text) {
  return std::string{hamming((magazine & 7U) | (row << 3U)), hamming(row >> 1U)} +
         with_parity(padded(text, 40, ' '));
}

std::string teletext_header(unsigned page, std::string_view text, unsigned national_option) {
  std::string packet = teletext_row(page >> 8U, 0, std::string(8, ' ').append(text));
  size_t place = 2;
  for (const unsigned nibble : {page, page >> 4U, 0U, 0U, 0U, 0U, 0U, national_option << 1U}) {
    packet[place++] = hamming(nibble);
  }
  return packet;
}

}  // namespace relicfs::builders::uniform
