#pragma once

#include <string>

#include "codecs/model/image.h"

namespace relicfs {

// Lossless, with stored pixels repeated to square.
std::string write_png(const Image& image);

}  // namespace relicfs
