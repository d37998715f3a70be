#pragma once

#include "codecs/bravo/manuscript.h"
#include "codecs/xerox/widths.h"

namespace relicfs::bravo {

// False if the printed pages are sure to keep within a printout's limits. It sets no line.
bool may_pass_print_limits(const Manuscript& manuscript, const xerox::WidthsFile& widths);

}  // namespace relicfs::bravo
