#pragma once

// Commodore disk images: bare sectors, track after track.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "codecs/format.h"
#include "codecs/geos/geos_file.h"

namespace relicfs::geos {

constexpr size_t kSectorSize = 256;

enum class Drive { k1541, k1571, k1581 };

class Geometry {
 public:
  // Nothing unless an image of that drive has exactly this size, with or without error bytes.
  static std::optional<Geometry> of_exact_size(Drive drive, uint64_t size);
  // Also for an image that was cut or padded.
  static Geometry nearest(Drive drive, uint64_t size);

  Drive drive() const { return drive_; }
  size_t tracks() const { return tracks_; }
  bool has_error_bytes() const { return has_error_bytes_; }
  size_t sector_count() const { return sectors_before(tracks_ + 1); }
  size_t sectors_on(size_t track) const {
    return sectors_before(track + 1) - sectors_before(track);
  }
  // Nothing if the disk has no such sector.
  std::optional<size_t> index_of(SectorAddress address) const;

  SectorAddress header() const;
  SectorAddress directory() const;

 private:
  Geometry(Drive drive, size_t tracks, bool has_error_bytes)
      : drive_(drive), tracks_(tracks), has_error_bytes_(has_error_bytes) {}

  size_t sectors_before(size_t track) const;

  Drive drive_;
  size_t tracks_;
  bool has_error_bytes_;
};

struct Sector {
  // kSectorSize of them.
  std::string_view bytes;
  size_t index = 0;

  uint64_t offset() const { return uint64_t{index} * kSectorSize; }
  SectorAddress address_at(size_t position) const {
    return {static_cast<uint8_t>(bytes[position]), static_cast<uint8_t>(bytes[position + 1])};
  }
  SectorAddress link() const { return address_at(0); }
  std::string_view block() const { return bytes.substr(2); }
};

class Disk {
 public:
  Disk(std::string_view bytes, Geometry geometry);

  const Geometry& geometry() const { return geometry_; }
  // Nothing if the disk has no such sector, or the image ends before it.
  std::optional<Sector> sector(SectorAddress address) const;
  std::string_view sectors_from(const Sector& first, size_t count) const;

  // The sectors linked from `start`, as far as they can be followed. `from` is where `start` was
  // read, and `what` names the chain in a report.
  std::vector<Sector> chain(SectorAddress start, uint64_t from, std::string_view what,
                            Report& report);
  std::string chain_bytes(SectorAddress start, uint64_t from, std::string_view what,
                          Report& report);

 private:
  std::string_view bytes_;
  Geometry geometry_;
  // For each sector, the number of the last chain that passed through it.
  std::vector<size_t> visitors_;
  size_t chains_ = 0;
};

struct ListedFile {
  DirectoryEntry entry;
  uint64_t offset = 0;
  // The 1581 partition in whose own directory it is listed, if any.
  std::string_view partition;
};

struct Directory {
  std::vector<ListedFile> files;
  size_t deleted = 0;
  std::string_view disk_name;
  std::string_view disk_id;
  bool is_geos_disk = false;
};

Directory read_directory(Disk& disk, Report& report);

bool recognise_disk(Drive drive, const Input& input);
Decoded decode_disk(Drive drive, const Input& input);

}  // namespace relicfs::geos
