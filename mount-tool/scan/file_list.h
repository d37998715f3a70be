#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "codecs/support/calendar.h"

namespace relicfs {

// What `scan --list` says of one file.
struct FileRow {
  // Empty if it is not converted.
  std::string format;
  std::string title;
  std::optional<UnixTime> date;
  uint64_t messages = 0;
  uint64_t pages = 0;
  uint64_t pictures = 0;
  uint64_t warnings = 0;
  std::string note;
};

// By path.
using FileList = std::map<std::string, FileRow>;

// As "1986-01-06"; empty without a date.
std::string day_of(const FileRow& row);

std::string write_file_list_csv(const FileList& files);

}  // namespace relicfs
