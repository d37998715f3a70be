#include "codecs/geos/convert.h"

#include <fmt/format.h>

#include <algorithm>

#include "codecs/support/errors.h"

namespace relicfs::geos {
namespace {

constexpr std::string_view kFullSignature = "PRG formatted GEOS file V1.0";
// What all variants share: some say SEQ, and some leave out the version.
constexpr std::string_view kSignatureCore = " formatted GEOS file";
constexpr size_t kSignatureCoreOffset = DirectoryEntry::kSize + 3;
constexpr size_t kBodyOffset = 2 * kBlockSize;
constexpr size_t kRecordsOffset = 3 * kBlockSize;
constexpr char kEmptyRecordMark = '\xFF';

struct Extent {
  size_t length = 0;
  // With its padding.
  size_t room = 0;
};
using Extents = std::array<Extent, kRecordCount>;

Extent padded_extent(size_t blocks, size_t last_byte) {
  if (blocks == 0) {
    return {};
  }
  return {((blocks - 1) * kBlockSize) + std::max<size_t>(last_byte, 1) - 1, blocks * kBlockSize};
}

Extent packed_extent(size_t blocks, size_t more_bytes) {
  const size_t length = blocks == 0 && more_bytes == 0xFF ? 0 : (blocks * kBlockSize) + more_bytes;
  return {length, length};
}

Extents read_extents(std::string_view table, Extent (*extent_of)(size_t, size_t)) {
  ByteReader pairs(table);
  Extents extents;
  for (Extent& extent : extents) {
    const size_t blocks = pairs.u8();
    extent = extent_of(blocks, pairs.u8());
  }
  return extents;
}

size_t predicted_size(const Extents& extents) {
  size_t start = kRecordsOffset;
  size_t end = start;
  for (const Extent& extent : extents) {
    end = extent.room > 0 ? start + extent.length : end;
    start += extent.room;
  }
  return end;
}

// Nothing but the file's size tells the two layouts apart.
Extents choose_extents(std::string_view head, uint64_t size, std::string_view table) {
  const Extents padded = read_extents(table, padded_extent);
  const bool has_version = head.substr(kSignatureCoreOffset).starts_with(kFullSignature.substr(3));
  if (has_version || predicted_size(padded) == size) {
    return padded;
  }
  const Extents packed = read_extents(table, packed_extent);
  return predicted_size(packed) == size ? packed : padded;
}

void read_vlir_records(std::string_view bytes, ByteReader& body, GeosFile& file, Report& report) {
  const Extents extents = choose_extents(bytes, bytes.size(), body.take(kBlockSize));
  bool is_cut = false;
  for (size_t number = 0; number < kRecordCount; ++number) {
    const Extent& extent = extents[number];
    Record& record = file.records[number];
    record.offset = body.file_offset();
    record.bytes = body.take_up_to(extent.room).substr(0, extent.length);
    if (record.bytes.size() < extent.length && !is_cut) {
      is_cut = true;
      report.lose(bytes.size(), fmt::format("the file ends in record {}, {} bytes too early",
                                            number, predicted_size(extents) - bytes.size()));
    }
  }
  if (body.remaining() > kMostTransferPadding && !is_filler(body.rest())) {
    report.lose(body.file_offset(),
                fmt::format("{} bytes follow the last record", body.remaining()));
  }
}

bool has_convert_signature(std::string_view bytes) {
  return bytes.size() >= kBodyOffset &&
         bytes.substr(kSignatureCoreOffset).starts_with(kSignatureCore);
}

GeosFile read_convert_heading(std::string_view bytes) {
  return {DirectoryEntry(bytes.substr(0, DirectoryEntry::kSize)),
          InfoBlock(bytes.substr(kBlockSize, kBlockSize))};
}

size_t blocks_for(size_t bytes) {
  return (bytes + kBlockSize - 1) / kBlockSize;
}

// Without its signature, a Convert file is known by what it says twice.
bool has_convert_heading(std::string_view head) {
  if (head.size() < kBodyOffset) {
    return false;
  }
  const DirectoryEntry entry(head.substr(0, DirectoryEntry::kSize));
  const InfoBlock info(head.substr(kBlockSize, kBlockSize));
  return entry.claims_geos() && info.has_usual_icon() && info.agrees_with(entry);
}

bool has_stated_length(std::string_view head, uint64_t size) {
  const DirectoryEntry entry(head.substr(0, DirectoryEntry::kSize));
  if (!entry.is_vlir()) {
    // The entry's count takes in the info block, but not the entry's own.
    return entry.blocks() > 0 && size > entry.blocks() * kBlockSize &&
           size <= ((entry.blocks() + 1) * kBlockSize) + kMostTransferPadding;
  }
  if (head.size() < kRecordsOffset) {
    return false;
  }
  const size_t stated = predicted_size(choose_extents(head, size, head.substr(kBodyOffset)));
  return size >= stated && size <= stated + kBlockSize + kMostTransferPadding;
}

void write_vlir_records(const GeosFile& file, std::string& out) {
  size_t pair = out.size();
  out.resize(kRecordsOffset);
  for (size_t number = 0; number < file.record_count; ++number, pair += 2) {
    const std::string_view bytes = file.records[number].bytes.substr(0, kLongestConvertRecord);
    if (bytes.empty()) {
      out[pair + 1] = kEmptyRecordMark;
      continue;
    }
    const size_t blocks = blocks_for(bytes.size());
    out[pair] = static_cast<char>(blocks);
    out[pair + 1] = static_cast<char>(bytes.size() - ((blocks - 1) * kBlockSize) + 1);
    out.resize(blocks_for(out.size()) * kBlockSize);
    out += bytes;
  }
}

}  // namespace

bool is_filler(std::string_view bytes) {
  return bytes.find_first_not_of('\0') == std::string_view::npos ||
         bytes.find_first_not_of('\x1A') == std::string_view::npos;
}

Kind kind_of_convert(std::string_view head, uint64_t size) {
  if (!has_convert_signature(head) &&
      !(has_convert_heading(head) && has_stated_length(head, size))) {
    return Kind::kOther;
  }
  return kind_of(DirectoryEntry(head.substr(0, DirectoryEntry::kSize)),
                 InfoBlock(head.substr(kBlockSize, kBlockSize)));
}

GeosFile read_convert(std::string_view bytes, Report& report) {
  if (!has_convert_signature(bytes) && !has_convert_heading(bytes)) {
    throw FormatError(0, "this is no Convert file: its signature or its info block is missing");
  }
  GeosFile file = read_convert_heading(bytes);
  ByteReader body(bytes.substr(kBodyOffset), kBodyOffset);
  if (file.entry.is_vlir()) {
    read_vlir_records(bytes, body, file, report);
  } else {
    file.records[0] = {body.rest(), kBodyOffset};
  }
  return file;
}

std::string write_convert(const GeosFile& file) {
  size_t blocks = kRecordsOffset / kBlockSize;
  for (const Record& record : file.records) {
    blocks += blocks_for(record.bytes.size());
  }
  std::string out;
  out.reserve(blocks * kBlockSize);
  out += file.entry.bytes();
  // Other programs refuse the entry of a file that was never closed.
  out[0] = static_cast<char>(static_cast<uint8_t>(out[0]) | DirectoryEntry::kClosedFlag);
  out += kFullSignature;
  out.resize(kBlockSize);
  out += file.info.bytes();
  if (file.entry.is_vlir()) {
    write_vlir_records(file, out);
  } else {
    out += file.records[0].bytes;
  }
  return out;
}

}  // namespace relicfs::geos
