#pragma once

#include <cstddef>
#include <string>

#include "codecs/model/printout.h"

namespace relicfs {

// A line for each printed line, from the top down, with a blank at each gap. Text that is turned
// follows the upright text.
std::string write_sheet_text(const Printout& printout, size_t sheet);

}  // namespace relicfs
