#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace relicfs::builders {

struct AltoFile {
  std::string name;
  std::string bytes;
  // Unix time; zero leaves the date unset.
  int64_t created = 0;
};

struct AltoSector {
  uint16_t next = 0;
  uint16_t bytes_used = 0;
  uint16_t page = 0;
  uint16_t version = 0xFFFF;
  uint32_t serial = 0;
  std::string data;
};

// A disk whose sectors a test may damage before it takes the image.
class AltoDisk {
 public:
  explicit AltoDisk(const std::vector<AltoFile>& files, size_t cylinders = 203, size_t packs = 1);

  // Page 0 is the leader. The directory is file 0, and the given files count from 1.
  AltoSector& page(size_t file, size_t number) { return sectors_.at(pages_.at(file).at(number)); }
  uint16_t address_of_page(size_t file, size_t number) const {
    return address_of(pages_.at(file).at(number));
  }

  std::string dsk() const;
  std::string bfs() const;

 private:
  void store(const AltoFile& file, uint32_t serial, std::vector<size_t>& records);
  uint16_t address_of(size_t record) const;
  std::string label_of(size_t record) const;

  size_t cylinders_;
  size_t packs_;
  std::vector<AltoSector> sectors_;
  std::vector<std::vector<size_t>> pages_;
  // Files fill the disk from its end, so that they reach the last cylinder and pack.
  size_t last_taken_;
};

std::string alto_dump(const std::vector<AltoFile>& files);

}  // namespace relicfs::builders
