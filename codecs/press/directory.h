#pragma once

// The document directory, in a file's last record, and the part directory that it leads to.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "codecs/model/report.h"
#include "codecs/support/byte_reader.h"
#include "codecs/support/calendar.h"

namespace relicfs::press {

constexpr size_t kRecordSize = 512;
// The directory counts the records in one word.
constexpr size_t kLargestFile = UINT16_MAX * kRecordSize;

struct Directory {
  // As stored for the cover sheet, in UTF-8; each may be empty.
  std::string file_name;
  std::string creator;
  std::string date_text;
  std::optional<UnixTime> date;

  // Without the padding at their ends. One is empty if the directory's entry is damaged.
  std::vector<ByteReader> pages;
  std::vector<ByteReader> font_parts;
};

// Whether `record` is the document directory of a file that ends with it, after `records` in all.
bool is_directory(std::string_view record, uint64_t records);

// The parts point into `file`. Throws FormatError if it has no directory.
Directory read_directory(std::string_view file, Report& report);

}  // namespace relicfs::press
