#pragma once

#include <span>
#include <string_view>

#include "codecs/format.h"

namespace relicfs {

// In the order in which they are tried.
std::span<const Format> all_formats();

// Null if there is no such format.
const Format* find_format(std::string_view name);

// Null for an ordinary file.
const Format* recognise(const Input& input);

// Never throws FormatError: that becomes the report of an otherwise empty result.
Decoded decode(const Format& format, const Input& input);

}  // namespace relicfs
