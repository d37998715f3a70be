#pragma once

// The font families of Xerox's printers, and what stands in for them today.

#include <string_view>

#include "codecs/model/paragraph.h"
#include "codecs/xerox/characters.h"

namespace relicfs::xerox {

struct Family {
  // For people. Empty if the family is unknown.
  std::string_view name;
  Font::Family stand_in = Font::Family::kSerif;
  Repertoire repertoire = Repertoire::kText;
  // Its glyphs are pieces of drawings, and mean nothing as letters.
  bool is_drawing = false;
};

// `stored` is a name such as "TIMESROMAN", in any case. An unknown family counts as serif text.
Family family_of(std::string_view stored);

}  // namespace relicfs::xerox
