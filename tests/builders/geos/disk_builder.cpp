#include "tests/builders/geos/disk_builder.h"

#include <algorithm>
#include <stdexcept>

namespace relicfs::builders::geos {

DiskBuilder::DiskBuilder(unsigned tracks, std::string_view name)
    : tracks_(tracks),
      header_{tracks == 80 ? 40U : 18U, 0},
      directory_{header_.track, tracks == 80 ? 3U : 1U},
      next_free_{tracks, 0},
      image_(offset_of({tracks + 1, 0}), '\0') {
  const bool is_1581 = tracks == 80;
  patch(offset_of(header_), directory_.bytes() + (is_1581 ? "D" : "A"));
  patch(offset_of(header_) + (is_1581 ? 0x04 : 0x90),
        padded(name, 18, '\xA0') + "01\xA0" + (is_1581 ? "3D" : "2A") + "\xA0\xA0");
  patch(offset_of(directory_), bytes_of({0, 0xFF}));
}

unsigned DiskBuilder::sectors_on(unsigned track) const {
  if (tracks_ == 80) {
    return 40;
  }
  const unsigned on_side = tracks_ == 70 && track > 35 ? track - 35 : track;
  if (on_side <= 24) {
    return on_side <= 17 ? 21 : 19;
  }
  return on_side <= 30 ? 18 : 17;
}

size_t DiskBuilder::offset_of(Place place) const {
  size_t sectors = place.sector;
  for (unsigned track = 1; track < place.track; ++track) {
    sectors += sectors_on(track);
  }
  return sectors * 256;
}

Place DiskBuilder::place_at(size_t offset) const {
  return {static_cast<uint8_t>(image_[offset]), static_cast<uint8_t>(image_[offset + 1])};
}

void DiskBuilder::patch(size_t offset, std::string_view bytes) {
  image_.replace(offset, bytes.size(), bytes);
}

Place DiskBuilder::allocate() {
  if (next_free_.sector == sectors_on(next_free_.track)) {
    next_free_ = {next_free_.track - (next_free_.track == header_.track + 1 ? 2 : 1), 0};
  }
  if (next_free_.track == 0) {
    throw std::length_error("the disk is full");
  }
  return {next_free_.track, next_free_.sector++};
}

Place DiskBuilder::store(std::string_view bytes) {
  const Place first = allocate();
  Place place = first;
  for (; bytes.size() > 254; bytes.remove_prefix(254)) {
    const Place next = allocate();
    patch(offset_of(place), next.bytes() + std::string(bytes.substr(0, 254)));
    place = next;
  }
  patch(offset_of(place),
        bytes_of({0, static_cast<unsigned>(bytes.size() + 1)}) + std::string(bytes));
  return first;
}

std::string DiskBuilder::store_file(const File& file) {
  std::string index;
  for (size_t number = 0; file.is_vlir && number < 127; ++number) {
    const auto record = file.records.find(number);
    index += record == file.records.end() ? bytes_of({0, 0xFF}) : store(record->second).bytes();
  }
  std::string entry = file.directory_entry();
  entry.replace(1, 2, store(file.is_vlir ? index : file.records.at(0)).bytes());
  entry.replace(19, 2, store(file.info_block()).bytes());
  return entry;
}

size_t DiskBuilder::add_entry(std::string_view entry) {
  if (entries_in_sector_ == 8) {
    const Place next{directory_.track, directory_.sector + 1};
    patch(offset_of(directory_), next.bytes());
    patch(offset_of(next), bytes_of({0, 0xFF}));
    directory_ = next;
    entries_in_sector_ = 0;
  }
  const size_t offset = offset_of(directory_) + 2 + (32 * entries_in_sector_++);
  patch(offset, entry);
  return offset;
}

size_t DiskBuilder::add(const File& file) {
  return add_entry(store_file(file));
}

size_t DiskBuilder::add_plain(std::string_view name, std::string_view bytes, unsigned dos_type) {
  const std::string start = bytes_of({dos_type}) + store(bytes).bytes() + padded(name, 16, '\xA0');
  return add_entry(padded(start, 28) + word(std::max<size_t>((bytes.size() + 253) / 254, 1)));
}

void DiskBuilder::add_to_border(const File& file) {
  const Place border = store(padded(store_file(file), 254));
  patch(offset_of(header_) + 0xAB, border.bytes() + "GEOS format V1.0");
}

}  // namespace relicfs::builders::geos
