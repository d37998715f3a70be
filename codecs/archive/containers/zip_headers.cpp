#include "codecs/archive/containers/zip_headers.h"

#include <zlib.h>

#include <algorithm>

#include "codecs/archive/containers/dos_time.h"
#include "codecs/archive/streams/stream.h"
#include "codecs/support/byte_reader.h"
#include "codecs/support/errors.h"

namespace relicfs::archives {
namespace {

constexpr std::string_view kDirectoryEntryMark = "PK\1\2";
constexpr std::string_view kDescriptorMark = "PK\7\10";
constexpr std::string_view kEndMark = "PK\5\6";
constexpr std::string_view kZip64EndMark = "PK\6\6";
constexpr std::string_view kZip64LocatorMark = "PK\6\7";

constexpr size_t kMemberHeaderSize = 30;
constexpr size_t kDirectoryEntrySize = 46;
constexpr size_t kEndSize = 22;
constexpr size_t kZip64EndSize = 56;
constexpr size_t kZip64LocatorSize = 20;
constexpr size_t kLongestField = UINT16_MAX;

constexpr uint16_t kEncryptedFlag = 1;
constexpr uint16_t kDescriptorFlag = 8;

enum class Extra : uint16_t {
  kZip64 = 0x0001,
  kWindowsTimes = 0x000A,
  kUnixTimes = 0x5455,
  kOldUnixTimes = 0x5855,
  kUnicodeName = 0x7075,
};

uint64_t read_u64le(ByteReader& reader) {
  const uint64_t low = reader.u32le();
  return low | (uint64_t{reader.u32le()} << 32U);
}

void read_zip64_sizes(ByteReader field, ZipEntry& entry) {
  for (uint64_t* value : {&entry.size, &entry.packed_size, &entry.offset}) {
    if (*value == UINT32_MAX) {
      *value = read_u64le(field);
    }
  }
}

void read_windows_time(ByteReader field, ZipEntry& entry) {
  constexpr size_t kReservedTagAndSize = 8;
  constexpr uint64_t kTicksPerSecond = 10'000'000;
  constexpr UnixTime kStartOf1601 = -11'644'473'600;
  field.skip(kReservedTagAndSize);
  if (const uint64_t ticks = read_u64le(field); ticks != 0) {
    entry.date = kStartOf1601 + static_cast<UnixTime>(ticks / kTicksPerSecond);
  }
}

// It does not count if a program that did not know of it has renamed the member.
void read_unicode_name(ByteReader field, ZipEntry& entry) {
  field.skip(1);
  const auto* stored = reinterpret_cast<const Bytef*>(entry.name.data());
  if (field.u32le() == crc32_z(0, stored, entry.name.size()) && !field.at_end()) {
    entry.name = field.rest();
  }
}

// Returns whether there is a field for zip64. Programs pad the fields in all manner of ways.
bool read_extra_fields(std::string_view bytes, ZipEntry& entry) {
  bool is_zip64 = false;
  for (ByteReader fields(bytes); fields.remaining() >= 2 * sizeof(uint16_t);) {
    const auto kind = static_cast<Extra>(fields.u16le());
    ByteReader field(fields.take_up_to(fields.u16le()));
    try {
      if (kind == Extra::kZip64) {
        is_zip64 = true;
        read_zip64_sizes(field, entry);
      } else if (kind == Extra::kWindowsTimes) {
        read_windows_time(field, entry);
      } else if (kind == Extra::kUnixTimes && (field.u8() & 1U) != 0) {
        entry.date = field.u32le();
      } else if (kind == Extra::kOldUnixTimes) {
        field.skip(sizeof(uint32_t));
        entry.date = field.u32le();
      } else if (kind == Extra::kUnicodeName) {
        read_unicode_name(field, entry);
      }
    } catch (const FormatError&) {
      continue;
    }
  }
  return is_zip64;
}

// The fields that both kinds of header have, from the flags to the sizes. Returns the flags.
uint16_t read_common_fields(ByteReader& reader, ZipEntry& entry) {
  const uint16_t flags = reader.u16le();
  entry.is_encrypted = (flags & kEncryptedFlag) != 0;
  entry.method = reader.u16le();
  entry.date = from_dos_time(reader.u32le());
  entry.checksum = reader.u32le();
  entry.packed_size = reader.u32le();
  entry.size = reader.u32le();
  return flags;
}

ZipEntry read_directory_entry(ByteReader& reader) {
  constexpr uint8_t kMadeOnUnix = 3;
  constexpr uint32_t kTypeOfLink = 0xA;
  if (!reader.consume(kDirectoryEntryMark)) {
    throw FormatError(reader.file_offset(), "no entry of the directory lies here");
  }
  ZipEntry entry;
  reader.skip(1);
  const uint8_t system = reader.u8();
  reader.skip(sizeof(uint16_t));
  read_common_fields(reader, entry);
  const size_t name_size = reader.u16le();
  const size_t extra_size = reader.u16le();
  const size_t comment_size = reader.u16le();
  reader.skip(2 * sizeof(uint16_t));
  entry.is_symbolic_link = reader.u32le() >> 28U == kTypeOfLink && system == kMadeOnUnix;
  entry.offset = reader.u32le();
  entry.name = reader.take(name_size);
  read_extra_fields(reader.take(extra_size), entry);
  reader.skip(comment_size);
  return entry;
}

// `end` is where the record lies. Nothing if its figures do not fit, or speak of other disks.
std::optional<ZipDirectory> read_end_record(const Source& zip, uint64_t end, ByteReader record) {
  ZipDirectory directory;
  bool is_one_disk = record.u32le() == 0;
  record.skip(sizeof(uint16_t));
  directory.entries = record.u16le();
  uint64_t size = record.u32le();
  uint64_t start = record.u32le();
  directory.comment = record.take_up_to(record.u16le());
  if (constexpr size_t kBoth = kZip64EndSize + kZip64LocatorSize; end >= kBoth) {
    const std::string before = zip.read(end - kBoth, kBoth);
    if (ByteReader zip64(before); zip64.consume(kZip64EndMark) &&
                                  before.substr(kZip64EndSize).starts_with(kZip64LocatorMark)) {
      zip64.skip(sizeof(uint64_t) + (2 * sizeof(uint16_t)));
      is_one_disk = read_u64le(zip64) == 0;
      zip64.skip(sizeof(uint64_t));
      directory.entries = read_u64le(zip64);
      size = read_u64le(zip64);
      start = read_u64le(zip64);
      end -= kBoth;
    }
  }
  if (!is_one_disk || size > end || start > end - size) {
    return std::nullopt;
  }
  directory.start = end - size;
  directory.end = end;
  directory.shift = directory.start - start;
  return directory;
}

}  // namespace

std::optional<ZipMemberHeader> read_zip_member_header(const Source& zip, uint64_t offset) {
  const std::string fixed = zip.read(offset, kMemberHeaderSize);
  ByteReader reader(fixed);
  if (fixed.size() < kMemberHeaderSize || !reader.consume(kZipMemberMark)) {
    return std::nullopt;
  }
  ZipMemberHeader header;
  reader.skip(sizeof(uint16_t));
  header.has_descriptor = (read_common_fields(reader, header.entry) & kDescriptorFlag) != 0;
  const size_t name_size = reader.u16le();
  const size_t extra_size = reader.u16le();
  const std::string rest = zip.read(offset + kMemberHeaderSize, name_size + extra_size);
  if (rest.size() < name_size + extra_size) {
    return std::nullopt;
  }
  header.entry.name = rest.substr(0, name_size);
  header.is_zip64 = read_extra_fields(std::string_view(rest).substr(name_size), header.entry);
  header.entry.offset = offset;
  header.data_start = offset + kMemberHeaderSize + rest.size();
  return header;
}

bool read_zip_descriptor(const Source& zip, ZipMemberHeader& header) {
  constexpr size_t kNarrowSize = 3 * sizeof(uint32_t);
  constexpr size_t kWideSize = sizeof(uint32_t) + (2 * sizeof(uint64_t));
  uint64_t from = header.data_start;
  while (const std::optional<uint64_t> mark = find_mark(zip, from, kDescriptorMark)) {
    from = *mark + kDescriptorMark.size();
    const std::string fields = zip.read(from, kWideSize);
    if (fields.size() < kNarrowSize) {
      break;
    }
    const uint64_t packed_size = *mark - header.data_start;
    ByteReader reader(fields);
    const uint32_t checksum = reader.u32le();
    const uint64_t pair = read_u64le(reader);
    // Some writers use 64 bits here without saying so in the header. Read as 32, the member would
    // be empty, and an empty one has no checksum.
    const bool is_wide = pair == packed_size && (header.is_zip64 || checksum != 0);
    if (is_wide ? fields.size() == kWideSize : static_cast<uint32_t>(pair) == packed_size) {
      header.entry.checksum = checksum;
      header.entry.packed_size = packed_size;
      header.entry.size = is_wide ? read_u64le(reader) : pair >> 32U;
      return true;
    }
  }
  return false;
}

std::optional<ZipDirectory> find_zip_directory(const Source& zip) {
  const uint64_t tail_start = zip.size() - std::min<uint64_t>(zip.size(), kEndSize + kLongestField);
  const std::string tail = zip.read(tail_start, kEndSize + kLongestField);
  if (tail.size() < kEndSize) {
    return std::nullopt;
  }
  const size_t at = tail.rfind(kEndMark, tail.size() - kEndSize);
  if (at == std::string::npos) {
    return std::nullopt;
  }
  return read_end_record(zip, tail_start + at,
                         ByteReader(std::string_view(tail).substr(at + kEndMark.size())));
}

bool read_zip_directory(const Source& zip, const ZipDirectory& directory,
                        const std::function<bool(const ZipEntry& entry)>& take) {
  constexpr size_t kLongestEntry = kDirectoryEntrySize + (3 * kLongestField);
  constexpr size_t kWindow = 4 * kLongestEntry;
  uint64_t count = 0;
  for (uint64_t from = directory.start; from < directory.end;) {
    const bool is_last = directory.end - from <= kWindow;
    const std::string window =
        zip.read(from, is_last ? static_cast<size_t>(directory.end - from) : kWindow);
    ByteReader reader(window, from);
    for (; reader.remaining() > (is_last ? 0 : kLongestEntry); ++count) {
      ZipEntry entry;
      try {
        entry = read_directory_entry(reader);
      } catch (const FormatError&) {
        return false;
      }
      entry.offset += directory.shift;
      if (!take(entry)) {
        return false;
      }
    }
    from = reader.file_offset();
  }
  // Programs without zip64 let the count wrap around.
  return static_cast<uint16_t>(count) == static_cast<uint16_t>(directory.entries) ||
         directory.entries == UINT16_MAX;
}

}  // namespace relicfs::archives
