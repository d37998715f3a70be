#include "codecs/writers/png.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <spng.h>

#include <memory>

namespace relicfs {
namespace {

std::vector<uint8_t> decode_rgba(const std::string& png) {
  const std::unique_ptr<spng_ctx, void (*)(spng_ctx*)> decoder(spng_ctx_new(0), spng_ctx_free);
  spng_set_png_buffer(decoder.get(), png.data(), png.size());
  size_t size = 0;
  RC_ASSERT(spng_decoded_image_size(decoder.get(), SPNG_FMT_RGBA8, &size) == 0);
  std::vector<uint8_t> rgba(size);
  RC_ASSERT(spng_decode_image(decoder.get(), rgba.data(), size, SPNG_FMT_RGBA8, 0) == 0);
  return rgba;
}

size_t any_size(size_t lowest, size_t highest) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(lowest, highest + 1));
}

RC_GTEST_PROP(Png, IsLosslessAtEveryDepthShapeAndMask, (bool masked)) {
  Image image = ImageAllowance().make(any_size(1, 19), any_size(1, 5), 0);
  image.repeat_x = any_size(1, 2);
  image.repeat_y = any_size(1, 2);
  for (size_t count = any_size(1, size_t{1} << any_size(1, 8)); count > 0; --count) {
    image.palette.push_back(Colour::from_rgb(static_cast<uint32_t>(count * 0x01F307)));
  }
  for (uint8_t& pixel : image.pixels) {
    pixel = static_cast<uint8_t>(any_size(0, image.palette.size() - 1));
    if (masked) {
      image.mask.push_back(static_cast<uint8_t>(any_size(0, 1)));
    }
  }
  std::vector<uint8_t> expected;
  for (size_t y = 0; y < image.height * image.repeat_y; ++y) {
    for (size_t x = 0; x < image.width * image.repeat_x; ++x) {
      const size_t stored = (y / image.repeat_y * image.width) + (x / image.repeat_x);
      const Colour colour = image.palette[image.pixels[stored]];
      const uint8_t alpha = masked && image.mask[stored] == 0 ? 0 : 255;
      expected.insert(expected.end(), {colour.red, colour.green, colour.blue, alpha});
    }
  }
  RC_ASSERT(decode_rgba(write_png(image)) == expected);
}

}  // namespace
}  // namespace relicfs
