#pragma once

// The faces that a PDF need not embed, and where their characters are.

#include <cstdint>
#include <optional>
#include <string_view>

#include "codecs/model/printout.h"

namespace relicfs::pdf {

constexpr std::string_view kSymbolFace = "Symbol";

struct StandardGlyph {
  // The name of a standard face.
  std::string_view face;
  uint8_t code = 0;
  // In thousandths of the size; zero where it is not known.
  int width = 0;
};

// In the face itself if it has the character, else in Symbol. A combining accent gives the accent.
std::optional<StandardGlyph> find_standard_glyph(const StandardFace& face, char32_t character);

// The value of /Encoding that gives those codes their meaning, in every face but Symbol.
std::string_view latin_encoding();

}  // namespace relicfs::pdf
