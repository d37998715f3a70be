#pragma once

// Unformatted text, as the Alto's editors and programs wrote it.

#include <string>
#include <string_view>

namespace relicfs::alto {

// Whether a file is text, and neither a program nor data.
bool is_alto_text(std::string_view bytes);

// UTF-8 with LF, and with the Alto's arrows.
std::string from_alto_text(std::string_view bytes);

}  // namespace relicfs::alto
