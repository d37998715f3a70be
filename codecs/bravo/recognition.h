#pragma once

#include <string_view>

#include "codecs/format.h"

namespace relicfs::bravo {

bool recognise_document(const Input& input);

// Whether the bytes are a formatted document only once each pair is swapped.
bool is_byte_swapped(const std::string& bytes);

}  // namespace relicfs::bravo
