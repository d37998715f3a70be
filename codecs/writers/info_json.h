#pragma once

#include <string>
#include <string_view>

#include "codecs/format.h"

namespace relicfs {

constexpr int kInfoSchema = 1;

// info.json: the schema, the format, the source's own metadata and the model's counts.
std::string write_info_json(std::string_view format, const Decoded& decoded);

// JSON `text` with the controls that JSON allows raw, but a terminal would obey, as \u escapes.
std::string escape_json_controls(std::string_view text);

}  // namespace relicfs
