#include "codecs/press/directory.h"

#include <fmt/format.h>

#include <algorithm>

#include "codecs/alto/file_entry.h"
#include "codecs/model/printout.h"
#include "codecs/press/written_date.h"
#include "codecs/support/ascii.h"
#include "codecs/support/errors.h"

namespace relicfs::press {
namespace {

constexpr uint16_t kPassword = 27183;
constexpr uint16_t kPagePart = 0;
constexpr uint16_t kFontPart = 1;
constexpr size_t kPartEntrySize = 8;

// Places in the document directory, in bytes.
constexpr size_t kPartCountAt = 4;
constexpr size_t kTimeAt = 12;
constexpr size_t kStringsAt = 256;
constexpr size_t kFileNameRoom = 52;
constexpr size_t kCreatorRoom = 32;
constexpr size_t kDateRoom = 40;

// Empty if the field was never filled in.
std::string cover_string(std::string_view field) {
  const std::string_view text = field.substr(1, static_cast<uint8_t>(field[0]));
  const bool is_text = std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; });
  return is_text ? std::string(ascii::trim(text)) : std::string();
}

// A copy may have gained padding after it.
size_t find_directory(std::string_view file, Report& report) {
  constexpr std::string_view kPadding("\0\x1A \r\n\xFF", 6);
  for (size_t records = file.size() / kRecordSize; records > 0; --records) {
    const size_t end = records * kRecordSize;
    if (is_directory(file.substr(end - kRecordSize, kRecordSize), records)) {
      if (file.find_first_not_of(kPadding, end) != std::string_view::npos) {
        report.lose(end, "what follows the document directory is not shown");
      }
      return end - kRecordSize;
    }
  }
  throw FormatError(file.size(),
                    "there is no Press document directory at the end: the file is cut short, was "
                    "altered in copying, or is of another kind");
}

void read_part(std::string_view file, ByteReader& entries, Directory& directory, Report& report) {
  const uint64_t entry_at = entries.file_offset();
  const uint16_t type = entries.u16be();
  const size_t start = entries.u16be() * kRecordSize;
  const size_t length = entries.u16be() * kRecordSize;
  const size_t padding = entries.u16be() * size_t{2};
  const bool is_inside = start + length <= file.size();
  if (type == kPagePart && is_inside && padding <= length) {
    directory.pages.emplace_back(file.substr(start, length - padding), start);
  } else if (type == kPagePart) {
    directory.pages.emplace_back(std::string_view(), entry_at);
    report.lose(entry_at, fmt::format("page {} is not where the directory says, and is left blank",
                                      directory.pages.size()));
  } else if (type == kFontPart && is_inside) {
    directory.font_parts.emplace_back(file.substr(start, length), start);
  }
}

void read_parts(std::string_view file, ByteReader record, Directory& directory, Report& report) {
  record.seek(kPartCountAt);
  const size_t count = record.u16be();
  const size_t start = record.u16be() * kRecordSize;
  if (start + (count * kPartEntrySize) > file.size()) {
    throw FormatError(record.file_offset(), "the part directory lies outside the file");
  }
  ByteReader entries(file.substr(start, count * kPartEntrySize), start);
  while (!entries.at_end()) {
    read_part(file, entries, directory, report);
    if (directory.pages.size() > Printout::kMostSheets) {
      directory.pages.pop_back();
      report.lose(entries.file_offset(),
                  fmt::format("the document passes the limit of {} pages", Printout::kMostSheets));
      return;
    }
  }
  if (directory.pages.empty()) {
    report.lose(start, "the part directory lists no page");
  }
}

}  // namespace

bool is_directory(std::string_view record, uint64_t records) {
  ByteReader words(record);
  return record.size() == kRecordSize && words.u16be() == kPassword && words.u16be() == records;
}

Directory read_directory(std::string_view file, Report& report) {
  const size_t start = find_directory(file, report);
  ByteReader record(file.substr(start, kRecordSize), start);
  Directory directory;
  read_parts(file, record, directory, report);
  record.seek(kTimeAt);
  const std::optional<UnixTime> clock = alto::plausible_date(record.u32be());
  record.seek(kStringsAt);
  directory.file_name = cover_string(record.take(kFileNameRoom));
  directory.creator = cover_string(record.take(kCreatorRoom));
  directory.date_text = cover_string(record.take(kDateRoom));
  directory.date = clock ? clock : read_written_date(directory.date_text);
  return directory;
}

}  // namespace relicfs::press
