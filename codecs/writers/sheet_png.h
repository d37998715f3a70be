#pragma once

#include <cstddef>
#include <string>

#include "codecs/model/printout.h"

namespace relicfs {

// A sheet of a dot-matrix printout, dot for dot: colour 0 is white paper and 1 is black ink.
Image draw_sheet(const Printout& printout, size_t sheet);

// The same, as a PNG that is one bit deep.
std::string write_sheet_png(const Printout& printout, size_t sheet);

}  // namespace relicfs
