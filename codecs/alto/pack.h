#pragma once

// The sectors of a Diablo disk, from either kind of image.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "codecs/format.h"

namespace relicfs::alto {

constexpr size_t kPageSize = 512;
// Two packs of the larger drive take 12 MB.
constexpr size_t kLargestImage = size_t{16} << 20U;

struct Geometry {
  size_t cylinders = 203;
  size_t heads = 2;
  size_t sectors = 12;
  size_t packs = 1;

  size_t records_per_pack() const { return cylinders * heads * sectors; }
  // May lie beyond the disk.
  size_t record_of(uint16_t address) const;
};

struct FileId {
  static constexpr uint16_t kFree = 0xFFFF;

  uint16_t version = kFree;
  uint32_t serial = 0;

  // A page can be half freed: its serial number is gone, but not its version.
  bool is_in_use() const { return version == 1 && serial != UINT32_MAX; }
  bool operator==(const FileId&) const = default;
};

struct Sector {
  // Where it lies in the image.
  uint64_t offset = 0;
  uint16_t address = 0;
  // The disk address of the file's next page, or zero.
  uint16_t next = 0;
  uint16_t bytes_used = 0;
  // Page 0 is a file's leader.
  uint16_t page = 0;
  FileId file;
  // kPageSize bytes as the image stores them; none for a page that it leaves out.
  std::string_view data;
};

// Refers to the image's bytes.
struct Pack {
  Geometry geometry;
  std::vector<Sector> sectors;
  bool is_little_endian = false;
  // Whether it is the second pack of a pair, without the first.
  bool is_second_alone = false;

  // Its place among the sectors; beyond them if it is on a pack that the image lacks.
  size_t record_at(uint16_t address) const;
  bool is_on_absent_pack(uint16_t address) const;
  // Whether a copier failed to read it, as it names neither its own address nor a file.
  bool is_unreadable(size_t record) const;

  // The first `count` bytes of a sector, in the Alto's order.
  void append_data(std::string& out, const Sector& sector, size_t count) const;
};

bool is_dsk_image(const Input& input);
Pack read_dsk_image(std::string_view image, Report& report);

bool is_bfs_image(std::string_view head);
Pack read_bfs_image(std::string_view image, Report& report);

}  // namespace relicfs::alto
