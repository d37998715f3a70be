#pragma once

// What one quick pass over a document tells before it is laid out.

#include <cstddef>

#include "codecs/geos/print/font_search.h"
#include "codecs/geos/print/manuscript.h"
#include "codecs/geos/print/print_load.h"

namespace relicfs::geos {

class Survey {
 public:
  explicit Survey(const Manuscript& manuscript);

  const FontUses& fonts() const { return fonts_; }
  // No less than printing takes: as if each character had a line of its own.
  PrintLoad heaviest_load(const Typefaces& typefaces) const;

 private:
  FontWord count(const Manuscript& manuscript, const Passage& passage, FontWord font, size_t times);

  FontUses fonts_;
  // Of pages, rulers and pictures.
  PrintLoad fixed_load_;
};

}  // namespace relicfs::geos
