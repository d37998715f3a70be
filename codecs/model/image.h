#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace relicfs {

struct Colour {
  uint8_t red = 0;
  uint8_t green = 0;
  uint8_t blue = 0;

  static constexpr Colour from_rgb(uint32_t rgb) {
    return {static_cast<uint8_t>(rgb >> 16U), static_cast<uint8_t>(rgb >> 8U),
            static_cast<uint8_t>(rgb)};
  }
  bool operator==(const Colour&) const = default;
};

// An indexed picture, rows from the top. Neither side is zero, and every pixel is in the palette.
struct Image {
  size_t width = 0;
  size_t height = 0;
  std::vector<Colour> palette;
  std::vector<uint8_t> pixels;
  // Empty if the picture is opaque; else one per pixel, and zero is transparent.
  std::vector<uint8_t> mask;
  // How often a stored pixel is repeated to make it square.
  size_t repeat_x = 1;
  size_t repeat_y = 1;

  uint8_t& at(size_t x, size_t y) { return pixels[(y * width) + x]; }
  uint8_t at(size_t x, size_t y) const { return pixels[(y * width) + x]; }
};

// Makes the pictures of one source, and keeps their pixels within the limits.
class ImageAllowance {
 public:
  static constexpr size_t kMostPixelsPerImage = size_t{16} << 20U;
  static constexpr size_t kMostPixelsPerSource = size_t{64} << 20U;

  // A picture of colour 0. Throws FormatError, naming `offset`, if it is empty or passes a limit.
  Image make(size_t width, size_t height, uint64_t offset);

 private:
  size_t left_ = kMostPixelsPerSource;
};

}  // namespace relicfs
