#pragma once

// Convert (.cvt) files: a GEOS file flattened into one stream.

#include <cstdint>
#include <string>
#include <string_view>

#include "codecs/geos/geos_file.h"
#include "codecs/model/report.h"

namespace relicfs::geos {

// The table has one byte for a record's number of blocks.
constexpr size_t kLongestConvertRecord = 255 * kBlockSize;
constexpr size_t kLargestConvertFile = size_t{9} << 20U;
// File transfers fill up their last packet, which has at most 1 KiB.
constexpr size_t kMostTransferPadding = 1024;

// Whether these are all NULs or all Ctrl-Zs, with which transfers fill.
bool is_filler(std::string_view bytes);

// kOther also if `head` is not the start of a Convert file of `size` bytes.
Kind kind_of_convert(std::string_view head, uint64_t size);

// Views into `bytes`. Throws FormatError if they are no Convert file.
GeosFile read_convert(std::string_view bytes, Report& report);

// VLIR records are cut to kLongestConvertRecord.
std::string write_convert(const GeosFile& file);

}  // namespace relicfs::geos
