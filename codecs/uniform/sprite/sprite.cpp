#include "codecs/uniform/sprite/sprite.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "codecs/support/errors.h"
#include "codecs/support/utf8.h"
#include "codecs/uniform/encoding.h"
#include "codecs/uniform/sprite/palette.h"

namespace relicfs::uniform {
namespace {

constexpr size_t kSpriteHeaderSize = 44;
constexpr size_t kSpriteNameSize = 12;
constexpr uint32_t kBitsPerWord = 32;
constexpr uint32_t kHighestModeNumber = 255;

struct SpriteHeader {
  uint32_t length = 0;
  std::string_view name;
  uint64_t row_size = 0;
  uint64_t rows = 0;
  uint32_t first_bit = 0;
  uint32_t last_bit = 0;
  uint32_t image_offset = 0;
  uint32_t mask_offset = 0;
  uint32_t mode = 0;

  // Some programs write zero for "no mask".
  bool has_mask() const { return mask_offset != image_offset && mask_offset != 0; }
  uint32_t palette_end() const {
    return has_mask() ? std::min(image_offset, mask_offset) : image_offset;
  }
  uint64_t end_bit() const { return (row_size * 8) - kBitsPerWord + last_bit + 1; }
  bool is_consistent() const {
    return first_bit < kBitsPerWord && last_bit < kBitsPerWord && first_bit < end_bit() &&
           palette_end() >= kSpriteHeaderSize;
  }
};

SpriteHeader read_sprite_header(ByteReader& reader) {
  return {.length = reader.u32le(),
          .name = reader.take(kSpriteNameSize),
          .row_size = (uint64_t{reader.u32le()} + 1) * 4,
          .rows = uint64_t{reader.u32le()} + 1,
          .first_bit = reader.u32le(),
          .last_bit = reader.u32le(),
          .image_offset = reader.u32le(),
          .mask_offset = reader.u32le(),
          .mode = reader.u32le()};
}

std::string sprite_name(std::string_view stored) {
  std::string name;
  for (const char byte : stored) {
    const char32_t character = risc_os_character(static_cast<uint8_t>(byte));
    if (character == ' ' || utf8::is_control(character)) {
      break;
    }
    utf8::append(name, character);
  }
  return name;
}

ScreenMode sprite_mode(uint32_t number, size_t palette_entries, uint64_t offset) {
  if (const auto mode = find_screen_mode(number)) {
    return *mode;
  }
  if (number > kHighestModeNumber) {
    throw FormatError(offset,
                      fmt::format("the sprite's mode word {:#x} is of the RISC OS 3.5 kind, "
                                  "which is not supported",
                                  number));
  }
  // Other makers added modes of their own, whose depth only the palette tells.
  for (const unsigned depth : {1U, 2U, 4U}) {
    if (palette_entries == size_t{1} << depth) {
      return {.depth = depth};
    }
  }
  if (palette_entries >= 64) {
    return {.depth = 8};
  }
  throw FormatError(offset, fmt::format("the sprite's screen mode {} is unknown", number));
}

// The leftmost pixel is in the lowest bits.
void unpack_plane(std::string_view plane, const SpriteHeader& header, unsigned depth, size_t width,
                  std::span<uint8_t> out) {
  const unsigned mask = (1U << depth) - 1;
  for (; !out.empty(); out = out.subspan(width), plane.remove_prefix(header.row_size)) {
    size_t bit = header.first_bit - (header.first_bit % depth);
    for (uint8_t& pixel : out.first(width)) {
      pixel = static_cast<uint8_t>((static_cast<uint8_t>(plane[bit / 8]) >> (bit % 8)) & mask);
      bit += depth;
    }
  }
}

}  // namespace

bool starts_like_sprite(ByteReader reader) {
  if (reader.remaining() < kSpriteHeaderSize) {
    return false;
  }
  const SpriteHeader header = read_sprite_header(reader);
  return header.is_consistent() && header.image_offset < header.length &&
         header.rows <= (header.length - header.image_offset) / header.row_size;
}

Sprite read_sprite(ByteReader reader, ImageAllowance& allowance, Report& report) {
  const uint64_t start = reader.file_offset();
  const std::string_view bytes = reader.rest();
  const SpriteHeader header = read_sprite_header(reader);
  if (!header.is_consistent()) {
    throw FormatError(start, "the sprite's header has impossible offsets or bit positions");
  }
  const std::string_view palette = reader.take(header.palette_end() - kSpriteHeaderSize);
  const ScreenMode mode = sprite_mode(header.mode, palette.size() / kPaletteEntrySize, start);
  const auto plane_at = [&](size_t offset) { return bytes.substr(std::min(offset, bytes.size())); };
  const auto rows_at = [&](size_t offset) {
    return std::min(header.rows, plane_at(offset).size() / header.row_size);
  };

  const size_t width = (header.end_bit() - header.first_bit) / mode.depth;
  const size_t height = rows_at(header.image_offset);
  if (height < header.rows) {
    report.lose(start, fmt::format("the sprite holds only {} of its {} rows", height, header.rows));
  }
  Image image = allowance.make(width, height, start);
  unpack_plane(plane_at(header.image_offset), header, mode.depth, width, image.pixels);
  if (header.has_mask() && rows_at(header.mask_offset) < height) {
    report.lose(start, "the sprite's mask is cut short, and is ignored");
  } else if (header.has_mask()) {
    image.mask.resize(image.pixels.size());
    unpack_plane(plane_at(header.mask_offset), header, mode.depth, width, image.mask);
  }
  const uint64_t end =
      std::max<uint64_t>(header.length, std::max(header.image_offset, header.mask_offset) +
                                            (height * header.row_size));
  if (plane_at(end).find_first_not_of('\0') != std::string_view::npos) {
    report.lose(start + end,
                fmt::format("{} bytes after the sprite are not shown", plane_at(end).size()));
  }

  image.palette = desktop_palette(mode.depth);
  load_palette(image.palette, palette);
  repeat_to_square(image, mode.pixel);
  return {sprite_name(header.name), mode.pixel, std::move(image)};
}

}  // namespace relicfs::uniform
