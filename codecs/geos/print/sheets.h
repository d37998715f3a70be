#pragma once

// Puts each stored page on a sheet, with its header and footer.

#include <functional>
#include <span>

#include "codecs/geos/print/lines.h"
#include "codecs/model/report.h"

namespace relicfs::geos {

// The lines are placed from the sheet's top, and last as long as the call.
using SheetReceiver = std::function<void(std::span<const Line> lines, int height)>;

// Gives at least one sheet. The report says whether a limit ended the work.
Report compose_sheets(const Manuscript& manuscript, const Typefaces& typefaces,
                      const SheetReceiver& receive);

}  // namespace relicfs::geos
