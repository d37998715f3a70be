#pragma once

// The parts of a GEOS file, as views of bytes that somebody else owns.

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "codecs/support/byte_reader.h"
#include "codecs/support/calendar.h"

namespace relicfs::geos {

// What a sector holds after its link.
constexpr size_t kBlockSize = 254;
constexpr size_t kRecordCount = 127;

struct SectorAddress {
  uint8_t track = 0;
  uint8_t sector = 0;
};

enum class DosType { kDel, kSeq, kPrg, kUsr, kRel, kPartition, kUnknown };

// A name ends at its padding: shifted spaces, or the NULs that some tools write.
std::string_view unpadded_name(std::string_view field);

std::string_view until_nul(std::string_view field);

class DirectoryEntry {
 public:
  static constexpr size_t kSize = 30;
  static constexpr unsigned kClosedFlag = 0x80;

  // `bytes` has kSize bytes.
  explicit DirectoryEntry(std::string_view bytes) : bytes_(bytes) {}

  std::string_view bytes() const { return bytes_; }
  bool is_in_use() const { return byte(0) != 0; }
  bool was_closed() const { return (byte(0) & kClosedFlag) != 0; }
  DosType dos_type() const;
  SectorAddress start() const { return {byte(1), byte(2)}; }
  std::string_view name() const { return unpadded_name(bytes_.substr(3, 16)); }
  SectorAddress info_block() const { return {byte(19), byte(20)}; }
  bool is_vlir() const { return byte(21) == 1; }
  // Of a REL file, which keeps it where GEOS keeps the structure.
  uint8_t record_length() const { return byte(21); }
  uint8_t geos_type() const { return byte(22); }
  bool claims_geos() const;
  std::optional<UnixTime> date() const;
  size_t blocks() const { return byte(28) + (size_t{byte(29)} << 8U); }

 private:
  uint8_t byte(size_t offset) const { return static_cast<uint8_t>(bytes_[offset]); }

  std::string_view bytes_;
};

// Offsets count the sector's two link bytes, as in the GEOS documentation.
class InfoBlock {
 public:
  // `bytes` has kBlockSize bytes.
  explicit InfoBlock(std::string_view bytes) : bytes_(bytes) {}

  std::string_view bytes() const { return bytes_; }
  std::string_view class_name() const { return text(0x4D, 20); }
  std::string_view author() const { return text(0x61, 20); }
  std::string_view application() const { return text(0x75, 20); }
  std::string_view comment() const { return text(0xA0, 96); }
  // It opens with the size of its icon, which is always 3 bytes by 21 rows.
  bool has_usual_icon() const { return bytes_.starts_with("\x03\x15"); }
  // It repeats the GEOS type and the structure.
  bool agrees_with(const DirectoryEntry& entry) const {
    return word(0x45) == entry.geos_type() + (entry.is_vlir() ? 0x100 : 0);
  }
  // As 21 for "V2.1".
  std::optional<int> version() const;
  uint16_t word(size_t offset) const { return ByteReader(field(offset, 2)).u16le(); }

 private:
  std::string_view field(size_t offset, size_t length) const {
    return bytes_.substr(offset - 2, length);
  }
  std::string_view text(size_t offset, size_t length) const {
    return until_nul(field(offset, length));
  }

  std::string_view bytes_;
};

enum class Kind {
  kOther,
  kGeoWrite,
  kGeoPaint,
  kPhotoScrap,
  kTextScrap,
  kPhotoAlbum,
  kTextAlbum,
  kNotepad,
  kFont,
};

Kind kind_of(const DirectoryEntry& entry, const InfoBlock& info);

struct Record {
  std::string_view bytes;
  // Where it lies in the Convert file.
  uint64_t offset = 0;

  bool empty() const { return bytes.empty(); }
  ByteReader reader() const { return ByteReader(bytes, offset); }
};

struct GeosFile {
  DirectoryEntry entry;
  InfoBlock info;
  // A sequential file has just record 0.
  std::array<Record, kRecordCount> records{};
  // GEOS tells an empty record from one past the last, so a Convert file must keep the count.
  size_t record_count = kRecordCount;
};

size_t size_of_records(const GeosFile& file);

}  // namespace relicfs::geos
