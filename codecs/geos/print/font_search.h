#pragma once

// Finds the fonts that a document uses, or what stands in for them.

#include <cstddef>
#include <cstdint>
#include <map>

#include "codecs/format.h"
#include "codecs/geos/print/typeface.h"

namespace relicfs::geos {

struct FontUse {
  // Characters, tabs and ends of paragraphs.
  uint64_t count = 0;
  // If not, only the font's measures matter.
  bool is_seen = false;
};
using FontUses = std::map<FontWord, FontUse>;

struct Typefaces {
  // Of the font files that one document keeps. Fonts beyond that count as missing.
  static constexpr size_t kMostBytes = size_t{16} << 20U;

  // Always has BSW 9.
  std::map<FontWord, Typeface> by_word;
  // The fonts that are used and were not found, by name and size.
  Metadata::List missing;

  // BSW 9 for an unknown font, as in geoWrite.
  const Typeface& at(FontWord word) const;
};

Typefaces find_typefaces(const FontUses& uses, Alphabet alphabet, const Input& input);

}  // namespace relicfs::geos
