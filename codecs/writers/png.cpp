#include "codecs/writers/png.h"

#include <spng.h>

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <span>
#include <stdexcept>
#include <vector>

namespace relicfs {
namespace {

// Fast, because a picture is compressed again whenever it has left the cache.
constexpr int kCompressionLevel = 1;
constexpr uint8_t kOpaque = 255;
constexpr size_t kBitsPerByte = 8;
constexpr size_t kBitsPerRgbaPixel = 32;

struct FreeEncoder {
  void operator()(spng_ctx* encoder) const { spng_ctx_free(encoder); }
};
struct FreeBuffer {
  void operator()(void* buffer) const { std::free(buffer); }
};

void check_spng(int status) {
  if (status != SPNG_OK && status != SPNG_EOI) {
    throw std::runtime_error(std::string("cannot encode a PNG: ") + spng_strerror(status));
  }
}

uint8_t index_depth(size_t colours) {
  uint8_t depth = 1;
  while (depth < kBitsPerByte && colours > size_t{1} << depth) {
    depth *= 2;
  }
  return depth;
}

// Eight pixels that are each 0 or 1, the first in the highest bit.
uint8_t packed_bits(const uint8_t* pixels) {
  // The product gathers the low bit of every byte in its highest byte.
  constexpr uint64_t kGather =
      std::endian::native == std::endian::little ? 0x8040'2010'0804'0201 : 0x0102'0408'1020'4080;
  uint64_t word = 0;
  std::memcpy(&word, pixels, sizeof word);
  return static_cast<uint8_t>(word * kGather >> 56U);
}

void pack_indexed_row(const Image& image, size_t y, size_t depth, std::vector<uint8_t>& row) {
  row.resize(((image.width * image.repeat_x * depth) + kBitsPerByte - 1) / kBitsPerByte);
  const size_t repeat = image.repeat_x;
  auto out = row.begin();
  auto pixels = std::span(image.pixels).subspan(y * image.width, image.width);
  for (; depth == 1 && repeat == 1 && pixels.size() >= kBitsPerByte;
       pixels = pixels.subspan(kBitsPerByte)) {
    *out++ = packed_bits(pixels.data());
  }
  unsigned bits = 0;
  size_t filled = 0;
  for (const uint8_t pixel : pixels) {
    for (size_t copy = 0; copy < repeat; ++copy) {
      bits = bits << depth | pixel;
      filled += depth;
      if (filled == kBitsPerByte) {
        *out++ = static_cast<uint8_t>(bits);
        filled = 0;
      }
    }
  }
  if (filled > 0) {
    *out = static_cast<uint8_t>(bits << (kBitsPerByte - filled));
  }
}

void pack_rgba_row(const Image& image, size_t y, std::vector<uint8_t>& row) {
  row.clear();
  for (size_t x = 0; x < image.width; ++x) {
    const Colour colour = image.palette.at(image.at(x, y));
    const uint8_t alpha = image.mask[(y * image.width) + x] != 0 ? kOpaque : 0;
    for (size_t copy = 0; copy < image.repeat_x; ++copy) {
      row.insert(row.end(), {colour.red, colour.green, colour.blue, alpha});
    }
  }
}

// Setting up zlib's default window and tables takes longer than compressing an icon.
void fit_compressor(spng_ctx* encoder, const spng_ihdr& header, size_t bits_per_pixel) {
  constexpr int kSmallestWindowBits = 9;
  constexpr int kLargestWindowBits = 15;
  constexpr int kWindowBitsAboveMemoryLevel = 7;
  const size_t bytes = ((header.width * bits_per_pixel / kBitsPerByte) + 2) * header.height;
  const int window_bits =
      std::clamp(static_cast<int>(std::bit_width(bytes)), kSmallestWindowBits, kLargestWindowBits);
  check_spng(spng_set_option(encoder, SPNG_IMG_COMPRESSION_LEVEL, kCompressionLevel));
  check_spng(spng_set_option(encoder, SPNG_IMG_WINDOW_BITS, window_bits));
  check_spng(
      spng_set_option(encoder, SPNG_IMG_MEM_LEVEL, window_bits - kWindowBitsAboveMemoryLevel));
}

void set_palette(spng_ctx* encoder, const std::vector<Colour>& colours) {
  spng_plte palette{};
  palette.n_entries = static_cast<uint32_t>(std::min(colours.size(), std::size(palette.entries)));
  for (size_t index = 0; index < palette.n_entries; ++index) {
    palette.entries[index] = {colours[index].red, colours[index].green, colours[index].blue, 0};
  }
  check_spng(spng_set_plte(encoder, &palette));
}

}  // namespace

std::string write_png(const Image& image) {
  const std::unique_ptr<spng_ctx, FreeEncoder> encoder(spng_ctx_new(SPNG_CTX_ENCODER));
  if (!encoder) {
    throw std::bad_alloc();
  }
  // A full palette has no index to spare for transparency, so masked pictures are RGBA.
  const bool indexed = image.mask.empty();
  spng_ihdr header{.width = static_cast<uint32_t>(image.width * image.repeat_x),
                   .height = static_cast<uint32_t>(image.height * image.repeat_y),
                   .bit_depth = indexed ? index_depth(image.palette.size()) : uint8_t{kBitsPerByte},
                   .color_type = static_cast<uint8_t>(indexed ? SPNG_COLOR_TYPE_INDEXED
                                                              : SPNG_COLOR_TYPE_TRUECOLOR_ALPHA)};
  check_spng(spng_set_option(encoder.get(), SPNG_ENCODE_TO_BUFFER, 1));
  fit_compressor(encoder.get(), header, indexed ? header.bit_depth : kBitsPerRgbaPixel);
  check_spng(spng_set_option(encoder.get(), SPNG_FILTER_CHOICE, SPNG_DISABLE_FILTERING));
  check_spng(spng_set_ihdr(encoder.get(), &header));
  if (indexed) {
    set_palette(encoder.get(), image.palette);
  }
  check_spng(spng_encode_image(encoder.get(), nullptr, 0, SPNG_FMT_PNG,
                               SPNG_ENCODE_PROGRESSIVE | SPNG_ENCODE_FINALIZE));
  std::vector<uint8_t> row;
  for (size_t y = 0; y < image.height; ++y) {
    if (indexed) {
      pack_indexed_row(image, y, header.bit_depth, row);
    } else {
      pack_rgba_row(image, y, row);
    }
    for (size_t copy = 0; copy < image.repeat_y; ++copy) {
      check_spng(spng_encode_row(encoder.get(), row.data(), row.size()));
    }
  }
  size_t length = 0;
  int status = SPNG_OK;
  const std::unique_ptr<void, FreeBuffer> bytes(
      spng_get_png_buffer(encoder.get(), &length, &status));
  check_spng(status);
  return {static_cast<const char*>(bytes.get()), length};
}

}  // namespace relicfs
