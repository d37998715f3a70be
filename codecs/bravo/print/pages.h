#pragma once

#include "codecs/bravo/manuscript.h"
#include "codecs/model/printout.h"
#include "codecs/xerox/widths.h"

namespace relicfs::bravo {

// The pages as Bravo printed them, with running heads and numbers. There is at least one.
Printout print_pages(const Manuscript& manuscript, const xerox::WidthsFile& widths);

}  // namespace relicfs::bravo
