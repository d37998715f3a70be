#pragma once

// A zip's headers. They are read here because libarchive and libzip turn their times by the
// process's zone, and neither tells where a member lies.

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "codecs/support/calendar.h"
#include "codecs/support/source.h"

namespace relicfs::archives {

constexpr std::string_view kZipMemberMark = "PK\3\4";

struct ZipEntry {
  // UTF-8 if the entry has such a name, else as stored.
  std::string name;
  std::optional<UnixTime> date;
  uint16_t method = 0;
  bool is_encrypted = false;
  bool is_symbolic_link = false;
  uint32_t checksum = 0;
  uint64_t packed_size = 0;
  uint64_t size = 0;
  // Of the member's own header.
  uint64_t offset = 0;
};

// The header in front of a member's data.
struct ZipMemberHeader {
  ZipEntry entry;
  uint64_t data_start = 0;
  // The checksum and the sizes follow the data instead.
  bool has_descriptor = false;
  bool is_zip64 = false;
};

// Nothing if no whole header lies there.
std::optional<ZipMemberHeader> read_zip_member_header(const Source& zip, uint64_t offset);

// Looks for the descriptor behind the data, and completes the entry from it.
bool read_zip_descriptor(const Source& zip, ZipMemberHeader& header);

struct ZipDirectory {
  uint64_t start = 0;
  uint64_t end = 0;
  uint64_t entries = 0;
  // The size of a program in front, which the stated offsets do not count.
  uint64_t shift = 0;
  std::string comment;
};

// By the record at the file's end.
std::optional<ZipDirectory> find_zip_directory(const Source& zip);

// Offers the entries until `take` returns false. Returns whether all were there and sound.
bool read_zip_directory(const Source& zip, const ZipDirectory& directory,
                        const std::function<bool(const ZipEntry& entry)>& take);

}  // namespace relicfs::archives
