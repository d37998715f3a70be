#pragma once

#include <string>
#include <string_view>

#include "codecs/format.h"

namespace relicfs::biloba {

Decoded decode_text(std::string_view source);

// A short notation in which tests state a document: p(text b{bold}) ul[p(one)|p(two)].
std::string outline(const Decoded& decoded);
std::string outline(std::string_view source);

}  // namespace relicfs::biloba
