#include "tests/builders/alto/alto_builder.h"

#include <numeric>

namespace relicfs::builders {
namespace {

constexpr size_t kAltoPage = 512;
constexpr size_t kAltoSectors = 12;
constexpr size_t kAltoHeads = 2;

std::string alto_words(std::initializer_list<size_t> words) {
  std::string bytes;
  for (const size_t word : words) {
    bytes += {static_cast<char>(word >> 8U), static_cast<char>(word)};
  }
  return bytes;
}

std::string alto_time(int64_t unix_time) {
  const auto time = static_cast<size_t>(unix_time == 0 ? 0 : unix_time + 2'177'452'800);
  return alto_words({time >> 16U, time});
}

std::string alto_name(const std::string& name) {
  std::string stored = static_cast<char>(name.size() + 1) + name + '.';
  stored.resize(stored.size() + (stored.size() % 2));
  return stored;
}

std::string alto_entry(const std::string& name, uint32_t serial, size_t leader) {
  const std::string stored = alto_name(name);
  return alto_words({(1U << 10U) + 6 + (stored.size() / 2), serial >> 16U, serial, 1, 0, leader}) +
         stored;
}

std::string full_page(std::string data) {
  data.resize(kAltoPage);
  return data;
}

}  // namespace

AltoDisk::AltoDisk(const std::vector<AltoFile>& files, size_t cylinders, size_t packs)
    : cylinders_(cylinders),
      packs_(packs),
      sectors_(cylinders * kAltoHeads * kAltoSectors * packs),
      pages_(files.size() + 1),
      last_taken_(sectors_.size()) {
  constexpr uint32_t kSysDirSerial = 0x8000'0064;
  // A free entry of two words comes after the directory's own.
  std::string directory = alto_entry("SysDir", kSysDirSerial, 1) + alto_words({2, 0});
  for (size_t index = 0; index < files.size(); ++index) {
    const auto serial = static_cast<uint32_t>(101 + index);
    std::vector<size_t>& records = pages_[index + 1];
    records.push_back(--last_taken_);
    store(files[index], serial, records);
    directory += alto_entry(files[index].name, serial, records.front());
  }
  pages_[0].push_back(1);
  store({"SysDir", directory}, kSysDirSerial, pages_[0]);
}

void AltoDisk::store(const AltoFile& file, uint32_t serial, std::vector<size_t>& records) {
  const std::string leader = alto_time(file.created) + std::string(8, '\0') + alto_name(file.name);
  sectors_.at(records.front()) = {0, kAltoPage, 0, 1, serial, leader};
  // The last page is never full.
  for (size_t at = 0; at <= file.bytes.size(); at += kAltoPage) {
    const std::string data = file.bytes.substr(at, kAltoPage);
    sectors_.at(records.back()).next = address_of(--last_taken_);
    sectors_.at(last_taken_) = {
        0,   static_cast<uint16_t>(data.size()), static_cast<uint16_t>(records.size()), 1, serial,
        data};
    records.push_back(last_taken_);
  }
}

uint16_t AltoDisk::address_of(size_t record) const {
  const size_t track = record / kAltoSectors;
  const size_t cylinder = track / kAltoHeads;
  return static_cast<uint16_t>((record % kAltoSectors) << 12U | (cylinder % cylinders_) << 3U |
                               (track % kAltoHeads) << 2U | (cylinder / cylinders_) << 1U);
}

std::string AltoDisk::label_of(size_t record) const {
  const AltoSector& sector = sectors_[record];
  return alto_words({0, address_of(record), sector.next, 0, 0, sector.bytes_used, sector.page,
                     sector.version, sector.serial >> 16U, sector.serial});
}

std::string AltoDisk::dsk() const {
  std::string image;
  for (size_t record = 0; record < sectors_.size(); ++record) {
    const AltoSector& sector = sectors_[record];
    std::string used = alto_words({record}) + label_of(record) + sector.data;
    const size_t end = image.size() + used.size() - sector.data.size() + kAltoPage;
    used.resize(used.size() + (used.size() % 2));
    for (size_t at = 0; at < used.size(); at += 2) {
      std::swap(used[at], used[at + 1]);
    }
    image.append(used).resize(end);
  }
  return image;
}

std::string AltoDisk::bfs() const {
  std::string image = alto_words({7, 3, 10, cylinders_, kAltoHeads, kAltoSectors, packs_});
  for (size_t record = 0; record < sectors_.size(); ++record) {
    const AltoSector& sector = sectors_[record];
    const std::string page =
        label_of(record) + (sector.version == 0xFFFF ? "" : full_page(sector.data));
    image += alto_words({2 + (page.size() / 2), 6}) + page;
  }
  return image + alto_words({2, 7});
}

std::string alto_dump(const std::vector<AltoFile>& files) {
  constexpr size_t kBlockSize = 256;
  std::string dump;
  for (const AltoFile& file : files) {
    dump += '\xFF' + alto_words({0}) + file.name + '\0';
    if (file.created != 0) {
      dump += '\xFB' + alto_time(file.created) + alto_words({0});
    }
    for (size_t at = 0; at < file.bytes.size(); at += kBlockSize) {
      const std::string data = file.bytes.substr(at, kBlockSize);
      const size_t sum = std::accumulate(data.begin(), data.end(), data.size(),
                                         [](size_t total, uint8_t byte) { return total + byte; });
      dump += '\xFE' + alto_words({data.size(), sum}) + data;
    }
  }
  return dump + '\xFC';
}

}  // namespace relicfs::builders
