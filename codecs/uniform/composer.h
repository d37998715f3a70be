#pragma once

#include <string_view>

#include "codecs/format.h"

namespace relicfs::uniform {

// Runs a file's text, sequences and macros, and sets the model and metadata of `decoded`.
void compose(std::string_view bytes, std::string_view introducer, const CharsetChoice& charset,
             Decoded& decoded);

}  // namespace relicfs::uniform
