#include "codecs/model/image.h"

#include <fmt/format.h>

#include "codecs/support/errors.h"

namespace relicfs {

Image ImageAllowance::make(size_t width, size_t height, uint64_t offset) {
  if (width == 0 || height == 0) {
    throw FormatError(offset, fmt::format("a picture of {}x{} has no pixels", width, height));
  }
  if (width > kMostPixelsPerImage / height) {
    throw FormatError(offset, fmt::format("a picture of {}x{} passes the limit of {} pixels", width,
                                          height, kMostPixelsPerImage));
  }
  if (width * height > left_) {
    throw FormatError(offset, fmt::format("the pictures together pass the limit of {} pixels",
                                          kMostPixelsPerSource));
  }
  left_ -= width * height;
  return {.width = width, .height = height, .pixels = std::vector<uint8_t>(width * height)};
}

}  // namespace relicfs
