#include "codecs/geos/geos_file.h"

#include <algorithm>

#include "codecs/support/ascii.h"

namespace relicfs::geos {
namespace {

constexpr uint8_t kAccessoryType = 5;
constexpr uint8_t kApplicationType = 6;
constexpr uint8_t kFontType = 8;

struct FileClass {
  // With its blanks, or the desk accessories' own classes would match too.
  std::string_view prefix;
  bool is_vlir;
  Kind kind;
};

constexpr std::array kFileClasses{
    FileClass{"Write Image ", true, Kind::kGeoWrite},
    FileClass{"Paint Image ", true, Kind::kGeoPaint},
    FileClass{"Photo Scrap ", false, Kind::kPhotoScrap},
    FileClass{"Text  Scrap ", false, Kind::kTextScrap},
    FileClass{"photo album ", true, Kind::kPhotoAlbum},
    FileClass{"text album  ", true, Kind::kTextAlbum},
    FileClass{"Notes       ", true, Kind::kNotepad},
};

}  // namespace

std::string_view until_nul(std::string_view field) {
  return field.substr(0, field.find('\0'));
}

std::string_view unpadded_name(std::string_view field) {
  return ascii::trim_right(until_nul(field), "\xA0");
}

DosType DirectoryEntry::dos_type() const {
  return std::min(static_cast<DosType>(byte(0) & 0x07U), DosType::kUnknown);
}

bool DirectoryEntry::claims_geos() const {
  return dos_type() >= DosType::kSeq && dos_type() <= DosType::kUsr && geos_type() != 0 &&
         byte(21) <= 1;
}

std::optional<UnixTime> DirectoryEntry::date() const {
  // Some clocks wrap at 2000 and others count on from 1900.
  constexpr int kFirstYearOfLastCentury = 80;
  const int year = byte(23);
  return to_unix_time({.year = year + (year < kFirstYearOfLastCentury ? 2000 : 1900),
                       .month = byte(24),
                       .day = byte(25),
                       .hour = byte(26),
                       .minute = byte(27)});
}

std::optional<int> InfoBlock::version() const {
  const std::string_view name = class_name();
  if (name.size() < 16 || ascii::to_lower(name[12]) != 'v' || !ascii::is_digit(name[13]) ||
      !ascii::is_digit(name[15])) {
    return std::nullopt;
  }
  return ((name[13] - '0') * 10) + (name[15] - '0');
}

Kind kind_of(const DirectoryEntry& entry, const InfoBlock& info) {
  if (entry.geos_type() == kFontType) {
    return entry.is_vlir() ? Kind::kFont : Kind::kOther;
  }
  if (entry.geos_type() == kAccessoryType || entry.geos_type() == kApplicationType) {
    return Kind::kOther;
  }
  const std::string_view name = info.class_name();
  for (const FileClass& known : kFileClasses) {
    if (known.is_vlir == entry.is_vlir() && ascii::istarts_with(name, known.prefix)) {
      return known.kind;
    }
  }
  return Kind::kOther;
}

size_t size_of_records(const GeosFile& file) {
  size_t size = 0;
  for (const Record& record : file.records) {
    size += record.bytes.size();
  }
  return size;
}

}  // namespace relicfs::geos
