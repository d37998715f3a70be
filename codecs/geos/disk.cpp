#include "codecs/geos/disk.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace relicfs::geos {
namespace {

constexpr size_t kTracksPerSide = 35;
constexpr size_t kSectorsPer1581Track = 40;
// Of the bytes that say how each sector was read, 1 is success and 0 is left by some copiers.
constexpr uint8_t kLastGoodStatus = 1;

// The outer tracks of a 5.25-inch disk hold more sectors.
constexpr size_t sectors_before_on_side(size_t track) {
  const auto below = [&](size_t zone_start) { return std::min(track, zone_start) - 1; };
  return (17 * (track - 1)) + below(31) + below(25) + (2 * below(18));
}

struct ImageKind {
  Drive drive;
  size_t tracks;
  size_t sectors;
};

// The usual size of each drive comes first.
constexpr std::array kImageKinds{
    ImageKind{Drive::k1541, 35, sectors_before_on_side(36)},
    ImageKind{Drive::k1541, 36, sectors_before_on_side(37)},
    ImageKind{Drive::k1541, 37, sectors_before_on_side(38)},
    ImageKind{Drive::k1541, 38, sectors_before_on_side(39)},
    ImageKind{Drive::k1541, 39, sectors_before_on_side(40)},
    ImageKind{Drive::k1541, 40, sectors_before_on_side(41)},
    ImageKind{Drive::k1541, 41, sectors_before_on_side(42)},
    ImageKind{Drive::k1541, 42, sectors_before_on_side(43)},
    ImageKind{Drive::k1571, 70, 2 * sectors_before_on_side(36)},
    ImageKind{Drive::k1581, 80, 80 * kSectorsPer1581Track},
};

}  // namespace

std::optional<Geometry> Geometry::of_exact_size(Drive drive, uint64_t size) {
  for (const ImageKind& kind : kImageKinds) {
    const bool has_error_bytes = size == kind.sectors * (kSectorSize + 1);
    if (kind.drive == drive && (has_error_bytes || size == kind.sectors * kSectorSize)) {
      return Geometry(drive, kind.tracks, has_error_bytes);
    }
  }
  return std::nullopt;
}

Geometry Geometry::nearest(Drive drive, uint64_t size) {
  size_t tracks = 0;
  for (const ImageKind& kind : kImageKinds) {
    if (kind.drive == drive && (tracks == 0 || size >= kind.sectors * kSectorSize)) {
      tracks = kind.tracks;
    }
  }
  return of_exact_size(drive, size).value_or(Geometry(drive, tracks, false));
}

size_t Geometry::sectors_before(size_t track) const {
  if (drive_ == Drive::k1581) {
    return (track - 1) * kSectorsPer1581Track;
  }
  if (drive_ == Drive::k1571 && track > kTracksPerSide) {
    return sectors_before_on_side(kTracksPerSide + 1) +
           sectors_before_on_side(track - kTracksPerSide);
  }
  return sectors_before_on_side(track);
}

std::optional<size_t> Geometry::index_of(SectorAddress address) const {
  if (address.track == 0 || address.track > tracks_ ||
      address.sector >= sectors_on(address.track)) {
    return std::nullopt;
  }
  return sectors_before(address.track) + address.sector;
}

SectorAddress Geometry::header() const {
  return drive_ == Drive::k1581 ? SectorAddress{40, 0} : SectorAddress{18, 0};
}

SectorAddress Geometry::directory() const {
  return drive_ == Drive::k1581 ? SectorAddress{40, 3} : SectorAddress{18, 1};
}

Disk::Disk(std::string_view bytes, Geometry geometry)
    : bytes_(bytes), geometry_(geometry), visitors_(geometry.sector_count()) {}

std::optional<Sector> Disk::sector(SectorAddress address) const {
  const std::optional<size_t> index = geometry_.index_of(address);
  if (!index || (*index + 1) * kSectorSize > bytes_.size()) {
    return std::nullopt;
  }
  return Sector{bytes_.substr(*index * kSectorSize, kSectorSize), *index};
}

std::string_view Disk::sectors_from(const Sector& first, size_t count) const {
  return bytes_.substr(first.offset(),
                       std::min(count, geometry_.sector_count() - first.index) * kSectorSize);
}

std::vector<Sector> Disk::chain(SectorAddress start, uint64_t from, std::string_view what,
                                Report& report) {
  const std::string_view statuses =
      geometry_.has_error_bytes() ? bytes_.substr(geometry_.sector_count() * kSectorSize) : "";
  ++chains_;
  std::vector<Sector> sectors;
  for (SectorAddress address = start; address.track != 0; address = sectors.back().link()) {
    const std::optional<Sector> next = sector(address);
    if (!next || visitors_[next->index] == chains_) {
      report.lose(from, fmt::format(fmt::runtime(next ? "{} loops back to track {}, sector {}"
                                                      : "{} leads to track {}, sector {}, which "
                                                        "the image does not have"),
                                    what, address.track, address.sector));
      break;
    }
    if (!statuses.empty() && static_cast<uint8_t>(statuses[next->index]) > kLastGoodStatus) {
      report.warn(next->offset(), fmt::format("{} uses track {}, sector {}, which is marked as "
                                              "badly read",
                                              what, address.track, address.sector));
    }
    visitors_[next->index] = chains_;
    from = next->offset();
    sectors.push_back(*next);
  }
  return sectors;
}

std::string Disk::chain_bytes(SectorAddress start, uint64_t from, std::string_view what,
                              Report& report) {
  const std::vector<Sector> sectors = chain(start, from, what, report);
  std::string bytes;
  bytes.reserve(sectors.size() * kBlockSize);
  for (const Sector& next : sectors) {
    // In place of a link, the last sector has the position of its last byte.
    const SectorAddress link = next.link();
    bytes +=
        next.block().substr(0, link.track != 0 ? kBlockSize : std::max<size_t>(link.sector, 1) - 1);
  }
  return bytes;
}

}  // namespace relicfs::geos
