#pragma once

// Letters of our own drawing, for the fonts that are absent.

#include <optional>

#include "codecs/geos/print/dots.h"
#include "codecs/geos/print/font_metrics.h"

namespace relicfs::geos {

// Any character of ASCII or of a national set, in a cell `advance` wide and as high as the font.
Dots draw_stand_in(char32_t character, int advance, const FontMetrics& font);

// The character of ASCII that is about as wide: "o" for "ö".
char width_model(char32_t character);

// For the system fonts, which have ASCII and German drawn dot by dot.
std::optional<Dots> draw_small_letter(char32_t character, int advance, FontWord font);

}  // namespace relicfs::geos
