#pragma once

#include "codecs/bravo/manuscript.h"
#include "codecs/model/document.h"
#include "codecs/model/report.h"
#include "codecs/xerox/widths.h"

namespace relicfs::bravo {

// Whether the flowing text depends on the printer's widths: tabs and vertical positions do.
bool flow_needs_widths(const Manuscript& manuscript);

// The text as it flows, with only the page breaks that its author forced.
Document flow_document(const Manuscript& manuscript, const xerox::WidthsFile& widths,
                       Report& report);

}  // namespace relicfs::bravo
