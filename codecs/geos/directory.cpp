#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "codecs/geos/disk.h"
#include "codecs/support/ascii.h"
#include "codecs/support/errors.h"

namespace relicfs::geos {
namespace {

constexpr size_t kSlotSize = 32;
constexpr size_t kNameSize = 16;
constexpr size_t kIdAfterName = 18;
constexpr size_t kDosVersionAfterName = 21;
constexpr size_t kBorderAddress = 0xAB;
constexpr size_t kGeosMarkOffset = 0xAD;
constexpr std::string_view kGeosMark = "GEOS format";
// In the order of Drive.
constexpr std::array<std::string_view, 3> kImageSuffixes{".d64", ".d71", ".d81"};

size_t disk_name_offset(const Geometry& geometry) {
  return geometry.drive() == Drive::k1581 ? 0x04 : 0x90;
}

DirectoryEntry entry_at(const Sector& sector, size_t slot) {
  return DirectoryEntry(sector.bytes.substr(slot + 2, DirectoryEntry::kSize));
}

// Authors and copy protections changed every one of these, but seldom more than two at once.
int count_header_signs(const Sector& header, const Geometry& geometry) {
  const std::string_view label = header.bytes.substr(disk_name_offset(geometry));
  const bool is_1581 = geometry.drive() == Drive::k1581;
  const std::array signs{
      header.link().track == geometry.directory().track &&
          header.link().sector == geometry.directory().sector,
      header.bytes[2] == (is_1581 ? 'D' : 'A') && (header.bytes[3] & '\x7F') == 0,
      label.substr(kNameSize, 2) == "\xA0\xA0",
      label.substr(kDosVersionAfterName, 2) == (is_1581 ? "3D" : "2A"),
      header.bytes.substr(kGeosMarkOffset).starts_with(kGeosMark),
  };
  return static_cast<int>(std::ranges::count(signs, true));
}

// Strict enough that a sector of some file's data does not pass.
bool looks_like_directory(const Sector& sector, const Geometry& geometry) {
  size_t named = 0;
  size_t odd = 0;
  for (size_t slot = 0; slot < kSectorSize; slot += kSlotSize) {
    const DirectoryEntry entry = entry_at(sector, slot);
    const bool has_link_bytes = slot > 0 && sector.bytes.substr(slot, 2) != std::string(2, '\0');
    if (has_link_bytes || (entry.is_in_use() && entry.dos_type() == DosType::kUnknown)) {
      ++odd;
    } else if (entry.was_closed() && geometry.index_of(entry.start()) && !entry.name().empty() &&
               entry.bytes().substr(3, kNameSize).ends_with("\xA0\xA0")) {
      ++named;
    }
  }
  return named > 0 && odd == 0;
}

class DirectoryReader {
 public:
  DirectoryReader(Disk& disk, Directory& directory, Report& report)
      : disk_(disk),
        directory_(directory),
        report_(report),
        is_listed_(disk.geometry().sector_count()) {}

  void read_from(SectorAddress start, uint64_t from, std::string_view partition) {
    const std::vector<Sector> sectors = disk_.chain(start, from, "the directory", report_);
    bool is_whole = !sectors.empty() && sectors.back().link().track == 0;
    for (const Sector& sector : sectors) {
      if (!can_hold_entries(sector, start)) {
        report_.lose(sector.offset(), "the directory leads to a sector that holds no entries");
        is_whole = false;
        break;
      }
      list(sector, partition);
    }
    if (!is_whole || (!sectors.empty() && is_wiped(sectors.back()))) {
      salvage(start, partition);
    }
  }

  void list(const Sector& sector, std::string_view partition) {
    if (is_listed_[sector.index]) {
      return;
    }
    is_listed_[sector.index] = true;
    for (size_t slot = 0; slot < kSectorSize; slot += kSlotSize) {
      const DirectoryEntry entry = entry_at(sector, slot);
      if (entry.is_in_use()) {
        directory_.files.push_back({entry, sector.offset() + slot + 2, partition});
      } else if (entry.start().track != 0) {
        ++directory_.deleted;
      }
    }
  }

  bool could_extend_directory(const Sector& sector) const {
    for (size_t slot = 0; slot < kSectorSize; slot += kSlotSize) {
      const DirectoryEntry entry = entry_at(sector, slot);
      if (entry.is_in_use() && (entry.dos_type() == DosType::kUnknown ||
                                entry.start().track > disk_.geometry().tracks())) {
        return false;
      }
    }
    return true;
  }

  // A 1581 partition of whole tracks may have been formatted as a disk within the disk.
  void read_partitions() {
    // The list grows as it is walked.
    size_t next = 0;
    while (next < directory_.files.size()) {
      const ListedFile file = directory_.files[next++];
      const std::optional<Sector> header = disk_.sector(file.entry.start());
      if (file.entry.dos_type() == DosType::kPartition && header && !is_listed_[header->index] &&
          file.entry.start().sector == 0 && count_header_signs(*header, disk_.geometry()) >= 3) {
        is_listed_[header->index] = true;
        read_from(header->link(), header->offset(), file.entry.name());
      }
    }
  }

 private:
  // On the directory's own track, the header and the allocation map come first. GEOS and others
  // extend a full directory onto other tracks, but a bad link leads there too.
  bool can_hold_entries(const Sector& sector, SectorAddress start) const {
    const size_t first = disk_.geometry().index_of({start.track, 0}).value_or(0);
    if (sector.index >= first && sector.index < first + disk_.geometry().sectors_on(start.track)) {
      return sector.index >= first + start.sector;
    }
    return could_extend_directory(sector);
  }

  // Copiers write zeros for a sector that they cannot read, which looks like the chain's end.
  static bool is_wiped(const Sector& sector) {
    return sector.bytes.find_first_not_of('\0') == std::string_view::npos;
  }

  // What a broken chain no longer reaches still lies on the directory's track.
  void salvage(SectorAddress start, std::string_view partition) {
    for (SectorAddress address = start; const auto sector = disk_.sector(address);
         ++address.sector) {
      if (!is_listed_[sector->index] && looks_like_directory(*sector, disk_.geometry())) {
        report_.warn(sector->offset(),
                     fmt::format("the entries in track {}, sector {} were cut off from the "
                                 "directory, and are shown all the same",
                                 address.track, address.sector));
        list(*sector, partition);
      }
    }
  }

  Disk& disk_;
  Directory& directory_;
  Report& report_;
  std::vector<bool> is_listed_;
};

}  // namespace

Directory read_directory(Disk& disk, Report& report) {
  const Geometry& geometry = disk.geometry();
  const std::optional<Sector> header = disk.sector(geometry.header());
  if (!header) {
    throw FormatError(0, "the image ends before its directory track");
  }
  const std::string_view label = header->bytes.substr(disk_name_offset(geometry));
  Directory directory{.disk_name = unpadded_name(label.substr(0, kNameSize)),
                      .disk_id = unpadded_name(label.substr(kIdAfterName, 2)),
                      .is_geos_disk = header->bytes.substr(kGeosMarkOffset).starts_with(kGeosMark)};
  DirectoryReader reader(disk, directory, report);
  // The drive starts there whatever the header's link says.
  reader.read_from(geometry.directory(), header->offset(), {});
  if (const auto border = disk.sector(header->address_at(kBorderAddress));
      directory.is_geos_disk && border && reader.could_extend_directory(*border)) {
    reader.list(*border, {});
  }
  if (geometry.drive() == Drive::k1581) {
    reader.read_partitions();
  }
  return directory;
}

bool recognise_disk(Drive drive, const Input& input) {
  const uint64_t size = input.source.size();
  const bool has_size = Geometry::of_exact_size(drive, size).has_value();
  const bool has_name = ascii::iends_with(input.name, kImageSuffixes[static_cast<size_t>(drive)]);
  // A whole 1571 image that is called .d64 is still a 1571 image.
  if (!has_size && (!has_name || Geometry::of_exact_size(Drive::k1571, size))) {
    return false;
  }
  const Geometry geometry = Geometry::nearest(drive, size);
  const size_t first = *geometry.index_of(geometry.header());
  const size_t count = geometry.directory().sector + size_t{1};
  const std::string bytes = input.source.read(first * kSectorSize, count * kSectorSize);
  if (bytes.size() < count * kSectorSize) {
    return false;
  }
  const std::string_view sectors = bytes;
  const int signs = count_header_signs({sectors.substr(0, kSectorSize)}, geometry);
  const bool has_entries =
      looks_like_directory({sectors.substr(sectors.size() - kSectorSize)}, geometry);
  return signs + (has_entries ? 2 : 0) + (has_size && has_name ? 1 : 0) >= (has_size ? 2 : 3);
}

}  // namespace relicfs::geos
