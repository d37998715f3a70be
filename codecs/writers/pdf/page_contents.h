#pragma once

#include <string>

#include "codecs/model/printout.h"
#include "codecs/writers/pdf/fonts.h"
#include "codecs/writers/pdf/pictures.h"

namespace relicfs::pdf {

// The operations that draw one sheet.
std::string page_contents(const Printout& printout, const Sheet& sheet, Fonts& fonts,
                          Pictures& pictures);

}  // namespace relicfs::pdf
