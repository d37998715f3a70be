#include "codecs/writers/pdf/pictures.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>

namespace relicfs::pdf {
namespace {

constexpr Colour kWhitePaper = Colour::from_rgb(0xFFFFFF);
constexpr size_t kMostPaletteColours = 256;

bool is_black_and_white(const Image& image) {
  return std::ranges::all_of(
      image.palette, [](Colour colour) { return colour == kWhitePaper || colour == Colour{}; });
}

// A bit for each pixel, 1 for white, in rows of whole bytes.
std::string white_bits(const Image& image) {
  const size_t row_bytes = (image.width + 7) / 8;
  std::string bits(row_bytes * image.height, '\0');
  for (size_t y = 0; y < image.height; ++y) {
    for (size_t x = 0; x < image.width; ++x) {
      if (image.palette[image.at(x, y)].red != 0) {
        char& byte = bits[(y * row_bytes) + (x / 8)];
        byte = static_cast<char>(static_cast<uint8_t>(byte) | 0x80U >> (x % 8));
      }
    }
  }
  return bits;
}

std::string indexed_colour_space(const Image& image) {
  const size_t count = std::min(image.palette.size(), kMostPaletteColours);
  std::string digits;
  for (size_t index = 0; index < count; ++index) {
    const Colour colour = image.palette[index];
    digits += fmt::format("{:02X}{:02X}{:02X}", colour.red, colour.green, colour.blue);
  }
  return fmt::format("[/Indexed/DeviceRGB {} <{}>]", count - 1, digits);
}

}  // namespace

const std::string& Pictures::painting_of(const PrintedPicture& use) {
  std::string& painting = paintings_[{use.picture, use.opaque}];
  if (painting.empty()) {
    painting = add(use);
  }
  return painting;
}

std::string Pictures::add(const PrintedPicture& use) {
  const Image& image = printout_.pictures.at(use.picture);
  const std::string name = fmt::format("/P{} ", paintings_.size());
  std::string entries =
      fmt::format("/Type/XObject /Subtype/Image /Width {} /Height {}", image.width, image.height);
  if (is_black_and_white(image)) {
    entries += use.opaque ? "/ColorSpace/DeviceGray" : "/ImageMask true";
    images_ += name + file_.add_stream(entries + "/BitsPerComponent 1", white_bits(image));
    return "0 g " + name + "Do\n";
  }
  entries += "/BitsPerComponent 8 /ColorSpace " + indexed_colour_space(image);
  images_ += name + file_.add_stream(entries, {image.pixels.begin(), image.pixels.end()});
  multiplies_ = multiplies_ || !use.opaque;
  return (use.opaque ? "" : "/Darken gs ") + name + "Do\n";
}

std::string Pictures::resources() const {
  return fmt::format("/XObject <<{}>> {}", images_,
                     multiplies_ ? "/ExtGState <</Darken <</BM/Multiply>> >>" : "");
}

}  // namespace relicfs::pdf
