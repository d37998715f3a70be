#pragma once

// Where a geoWrite file keeps its parts.

#include <cstddef>
#include <vector>

#include "codecs/geos/geos_file.h"

namespace relicfs::geos {

constexpr size_t kHeaderRecord = 61;
constexpr size_t kFooterRecord = 62;

// Of the info block, from V2.0 on.
constexpr size_t kFirstPageNumberField = 0x89;
constexpr size_t kPageFlagsField = 0x8B;
constexpr size_t kHeaderHeightField = 0x8C;
constexpr size_t kFooterHeightField = 0x8E;
constexpr size_t kPageHeightField = 0x90;
constexpr unsigned kTitlePageFlag = 0x80;

// From V2.0 on, which also brought the header and footer.
bool has_rulers(const GeosFile& file);
// From V2.1 on.
bool has_wide_pages(const GeosFile& file);

std::vector<size_t> page_records(const GeosFile& file);

}  // namespace relicfs::geos
