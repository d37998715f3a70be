#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "codecs/geos/decoders.h"
#include "codecs/geos/geos_file.h"
#include "codecs/model/metadata.h"
#include "codecs/model/paragraph.h"
#include "codecs/model/report.h"

namespace relicfs::geos {

// A range of columns in a strip that holds many glyphs side by side.
struct Glyph {
  // May lack its last rows.
  std::string_view strip;
  size_t row_bytes = 0;
  size_t left = 0;
  size_t width = 0;

  bool has_ink(size_t x, size_t y) const;
};

// One size of a font.
struct Face {
  size_t baseline = 0;
  size_t height = 0;
  // From the space on.
  std::vector<Glyph> glyphs;
};

// Throws FormatError if the font lacks that size. It has views into the font.
Face read_size(const GeosFile& font, size_t size, Report& report);

// A line of sample text above a chart of every glyph.
// For an outline it stays blank.
Image draw_specimen(const Face& face, Decoding& decoding, uint64_t offset);

uint16_t font_id(const InfoBlock& info);
bool is_fixed_width(const GeosFile& font);

// The font that a document means by an id and size. One from the same disk is preferred.
Font font_for(uint16_t font_word, const Metadata& hints);

}  // namespace relicfs::geos
