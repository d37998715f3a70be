#include "codecs/alto/pack.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "codecs/support/ascii.h"
#include "codecs/support/byte_reader.h"
#include "codecs/support/errors.h"

namespace relicfs::alto {
namespace {

constexpr size_t kLabelSize = 20;
// A spare word, then the header and label, then the data.
constexpr size_t kDskRecordSize = 2 + kLabelSize + kPageSize;
constexpr size_t kDskPackSize = kDskRecordSize * 4872;
constexpr uint16_t kSecondPackBit = 2;
constexpr size_t kLargeDriveCylinders = 406;

enum BfsBlockType : uint16_t { kBfsParameters = 3, kBfsPage = 6, kBfsEnd = 7 };

Sector read_label(ByteReader& reader, uint16_t (ByteReader::*word)()) {
  Sector sector{.offset = reader.file_offset()};
  reader.skip(2);
  sector.address = (reader.*word)();
  sector.next = (reader.*word)();
  // The link back is wrong on real disks that are otherwise sound.
  reader.skip(4);
  sector.bytes_used = (reader.*word)();
  sector.page = (reader.*word)();
  sector.file.version = (reader.*word)();
  sector.file.serial = uint32_t{(reader.*word)()} << 16U;
  sector.file.serial |= (reader.*word)();
  return sector;
}

// Most emulators store each word with its low byte first.
enum class WordOrder { kLittle, kBig };
constexpr std::array kWordOrders{WordOrder::kLittle, WordOrder::kBig};

Sector read_dsk_record(ByteReader& reader, WordOrder order) {
  reader.skip(2);
  Sector sector =
      read_label(reader, order == WordOrder::kLittle ? &ByteReader::u16le : &ByteReader::u16be);
  sector.data = reader.take(kPageSize);
  return sector;
}

bool has_sys_dir_leader(std::string_view image, WordOrder order) {
  constexpr size_t kNameOffset = 12;
  constexpr uint32_t kDirectoryBit = 0x8000'0000;
  if (image.size() < 2 * kDskRecordSize) {
    return false;
  }
  ByteReader second(image.substr(kDskRecordSize));
  const Sector sector = read_dsk_record(second, order);
  // With its length byte.
  const std::string_view name = order == WordOrder::kLittle ? "S\x07syiD.r" : "\x07SysDir.";
  return sector.page == 0 && (sector.file.serial & kDirectoryBit) != 0 &&
         ascii::istarts_with(sector.data.substr(kNameOffset), name);
}

// Each sector names its own address, which marks an image whose directory is gone. Some are probed
// all over the first pack, since any part may be unreadable. `read` gives the bytes of a record.
template <typename Read>
std::optional<WordOrder> order_of_addresses(uint64_t image_size, const Read& read) {
  constexpr size_t kProbes = 24;
  constexpr size_t kEnoughProbes = 4;
  const auto records =
      static_cast<size_t>(std::min<uint64_t>(image_size, kDskPackSize)) / kDskRecordSize;
  std::array<size_t, kWordOrders.size()> matches{};
  for (size_t record = 1; record < records; record += (records / kProbes) + 1) {
    const std::string bytes = read(record * kDskRecordSize);
    for (const WordOrder order : kWordOrders) {
      ByteReader reader(bytes);
      const auto address =
          static_cast<uint16_t>(read_dsk_record(reader, order).address & ~kSecondPackBit);
      if (Geometry().record_of(address) == record &&
          ++matches[static_cast<size_t>(order)] == kEnoughProbes) {
        return order;
      }
    }
  }
  return std::nullopt;
}

WordOrder word_order_of(std::string_view image) {
  const auto read = [&](size_t offset) {
    return std::string(image.substr(offset, kDskRecordSize));
  };
  return has_sys_dir_leader(image, WordOrder::kBig)
             ? WordOrder::kBig
             : order_of_addresses(image.size(), read).value_or(WordOrder::kLittle);
}

// Links name the drive that a pack was in, and most lead to the next page on the same pack.
bool links_as_second_pack(const Pack& pack) {
  if (pack.sectors.size() > pack.geometry.records_per_pack()) {
    return false;
  }
  ptrdiff_t lead = 0;
  for (const Sector& sector : pack.sectors) {
    const size_t record =
        pack.geometry.record_of(static_cast<uint16_t>(sector.next & ~kSecondPackBit));
    if (sector.file.is_in_use() && sector.next != 0 && record < pack.sectors.size() &&
        pack.sectors[record].file == sector.file && pack.sectors[record].page == sector.page + 1) {
      lead += (sector.next & kSecondPackBit) != 0 ? 1 : -1;
    }
  }
  return lead > 0;
}

// A double-sized image is one large pack, unless its second half starts again at cylinder 0.
Geometry dsk_geometry(const std::vector<Sector>& sectors) {
  Geometry geometry;
  const size_t small_pack = geometry.records_per_pack();
  if (sectors.size() > small_pack && (sectors[small_pack].address & ~kSecondPackBit) != 0) {
    geometry.cylinders = kLargeDriveCylinders;
  }
  geometry.packs = sectors.size() > geometry.records_per_pack() ? 2 : 1;
  return geometry;
}

struct BfsBlock {
  uint16_t type = 0;
  ByteReader content;
};

BfsBlock read_bfs_block(ByteReader& reader) {
  const uint64_t offset = reader.file_offset();
  const size_t words = reader.u16be();
  if (words < 2) {
    throw FormatError(offset, "a block is shorter than its own header");
  }
  const uint16_t type = reader.u16be();
  return {type, reader.section((words - 2) * 2)};
}

Geometry read_bfs_geometry(ByteReader& reader) {
  constexpr size_t kMostSectors = 16;
  auto [type, content] = read_bfs_block(reader);
  content.skip(2);
  const Geometry geometry{content.u16be(), content.u16be(), content.u16be(),
                          content.at_end() ? size_t{1} : content.u16be()};
  const auto within = [](size_t value, size_t most) { return value >= 1 && value <= most; };
  if (type != kBfsParameters || !within(geometry.cylinders, kLargeDriveCylinders) ||
      geometry.heads != 2 || !within(geometry.sectors, kMostSectors) ||
      !within(geometry.packs, 2)) {
    throw FormatError(0, "the image does not start with the parameters of a Diablo disk");
  }
  return geometry;
}

void add_bfs_page(ByteReader& content, Pack& pack) {
  Sector sector = read_label(content, &ByteReader::u16be);
  if (content.remaining() >= kPageSize) {
    sector.data = content.take(kPageSize);
  }
  const size_t capacity = pack.geometry.records_per_pack() * 2;
  if (pack.sectors.size() >= capacity) {
    throw FormatError(sector.offset, "the image has more pages than its disk");
  }
  // Pages come in order, but a copy may leave some out.
  const size_t record = pack.geometry.record_of(sector.address) %
                        (pack.geometry.records_per_pack() * pack.geometry.packs);
  if (record > pack.sectors.size() && record < capacity) {
    pack.sectors.resize(record);
  }
  pack.sectors.push_back(sector);
}

}  // namespace

size_t Geometry::record_of(uint16_t address) const {
  const size_t cylinder = address >> 3U & 0x1FFU;
  const size_t head = address >> 2U & 1U;
  const size_t sector = address >> 12U;
  const size_t pack = (address & kSecondPackBit) != 0 ? 1 : 0;
  return (pack * records_per_pack()) + (((cylinder * heads) + head) * sectors) + sector;
}

size_t Pack::record_at(uint16_t address) const {
  return geometry.record_of(
      static_cast<uint16_t>(address ^ (is_second_alone ? kSecondPackBit : 0)));
}

bool Pack::is_on_absent_pack(uint16_t address) const {
  return (is_second_alone || geometry.packs == 1) &&
         ((address & kSecondPackBit) != 0) != is_second_alone &&
         geometry.record_of(address) < 2 * geometry.records_per_pack();
}

bool Pack::is_unreadable(size_t record) const {
  const Sector& sector = sectors[record];
  return !sector.data.empty() && !sector.file.is_in_use() &&
         geometry.record_of(sector.address) % geometry.records_per_pack() !=
             record % geometry.records_per_pack();
}

void Pack::append_data(std::string& out, const Sector& sector, size_t count) const {
  count = std::min(count, sector.data.size());
  const size_t start = out.size();
  out.append(sector.data.substr(0, count + (count % 2)));
  if (is_little_endian) {
    char* const bytes = out.data();
    for (size_t at = start; at + 1 < out.size(); at += 2) {
      std::swap(bytes[at], bytes[at + 1]);
    }
  }
  out.resize(start + count);
}

bool is_dsk_image(const Input& input) {
  const uint64_t size = input.source.size();
  if (size > kLargestImage) {
    return false;
  }
  if (has_sys_dir_leader(input.head, WordOrder::kLittle) ||
      has_sys_dir_leader(input.head, WordOrder::kBig)) {
    return true;
  }
  const auto read = [&](size_t offset) { return input.source.read(offset, kDskRecordSize); };
  return (size % kDskPackSize == 0 || ascii::iends_with(input.name, ".dsk")) &&
         order_of_addresses(size, read).has_value();
}

Pack read_dsk_image(std::string_view image, Report& report) {
  const WordOrder order = word_order_of(image);
  Pack pack{.is_little_endian = order == WordOrder::kLittle};
  pack.sectors.reserve(image.size() / kDskRecordSize);
  ByteReader reader(image);
  while (reader.remaining() >= kDskRecordSize) {
    pack.sectors.push_back(read_dsk_record(reader, order));
  }
  pack.geometry = dsk_geometry(pack.sectors);
  pack.is_second_alone = links_as_second_pack(pack);
  if (image.empty() || image.size() % kDskPackSize != 0) {
    report.lose(reader.file_offset(),
                fmt::format("the image has {} bytes, where a whole pack has {}", image.size(),
                            kDskPackSize));
  }
  return pack;
}

bool is_bfs_image(std::string_view head) {
  if (head.size() < 4 || head[0] != 0 || head[2] != 0 || head[3] != kBfsParameters) {
    return false;
  }
  try {
    ByteReader reader(head);
    read_bfs_geometry(reader);
    const BfsBlock first = read_bfs_block(reader);
    const size_t size = first.content.remaining();
    return first.type == kBfsPage && (size == kLabelSize || size == kLabelSize + kPageSize);
  } catch (const FormatError&) {
    return false;
  }
}

Pack read_bfs_image(std::string_view image, Report& report) {
  ByteReader reader(image);
  Pack pack{.geometry = read_bfs_geometry(reader)};
  try {
    for (BfsBlock block = read_bfs_block(reader); block.type != kBfsEnd;
         block = read_bfs_block(reader)) {
      if (block.type == kBfsPage) {
        add_bfs_page(block.content, pack);
      }
    }
  } catch (const FormatError& error) {
    report.lose(error.offset(), fmt::format("the pages break off: {}", error.what()));
  }
  pack.is_second_alone = links_as_second_pack(pack);
  return pack;
}

}  // namespace relicfs::alto
