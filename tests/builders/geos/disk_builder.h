#pragma once

#include <string>
#include <string_view>

#include "tests/builders/geos/file_builder.h"

namespace relicfs::builders::geos {

struct Place {
  unsigned track = 0;
  unsigned sector = 0;

  std::string bytes() const { return bytes_of({track, sector}); }
};

// Fills a Commodore disk from its last track inwards. It keeps no allocation map.
class DiskBuilder {
 public:
  // 35 to 42 for a D64, 70 for a D71 and 80 for a D81.
  explicit DiskBuilder(unsigned tracks = 35, std::string_view name = "WORK");

  // These return the offset of the file's directory entry.
  size_t add(const File& file);
  size_t add_plain(std::string_view name, std::string_view bytes, unsigned dos_type = 0x82);
  size_t add_entry(std::string_view entry);

  // Marks the disk as GEOS does, and parks a file on the desktop's border.
  void add_to_border(const File& file);

  size_t offset_of(Place place) const;
  // The track and sector stored at `offset`.
  Place place_at(size_t offset) const;
  void patch(size_t offset, std::string_view bytes);
  const std::string& image() const { return image_; }

 private:
  unsigned sectors_on(unsigned track) const;
  Place allocate();
  Place store(std::string_view bytes);
  std::string store_file(const File& file);

  unsigned tracks_;
  Place header_;
  Place directory_;
  Place next_free_;
  size_t entries_in_sector_ = 0;
  std::string image_;
};

}  // namespace relicfs::builders::geos
