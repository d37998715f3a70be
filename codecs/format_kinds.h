#pragma once

#include <array>
#include <string_view>
#include <utility>

namespace relicfs {

// What a person calls a file of the format named `format`; that name, if nothing better is known.
constexpr std::string_view kind_of_format(std::string_view format) {
  constexpr auto kKinds = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"babyl", "Babyl mailbox"},
      {"its-mail", "ITS mailbox"},
      {"tops20-mail", "TOPS-20 mailbox"},
      {"mbox", "Unix mailbox"},
      {"laurel", "Laurel or Lafite mailbox"},
      {"geowrite", "geoWrite document"},
      {"geopaint", "geoPaint picture"},
      {"geos-photo-scrap", "GEOS photo scrap"},
      {"geos-text-scrap", "GEOS text scrap"},
      {"geos-photo-album", "GEOS photo album"},
      {"geos-text-album", "GEOS text album"},
      {"geos-notepad", "GEOS note pad"},
      {"geos-font", "GEOS font"},
      {"d64", "Commodore D64 disk"},
      {"d71", "Commodore D71 disk"},
      {"d81", "Commodore D81 disk"},
      {"bravo", "Bravo document"},
      {"alto-disk", "Alto disk"},
      {"alto-bfs", "Alto disk"},
      {"alto-dump", "Alto dump"},
      {"uniform", "UniForm document"},
      {"uniform-single", "UniForm document"},
      {"uniform-double", "UniForm document"},
      {"biloba", "Biloba document"},
      {"press", "Press document"},
      {"zip", "Zip archive"},
      {"tar", "Tar archive"},
      {"7z", "7z archive"},
      {"lha", "LHA archive"},
      {"gzip", "Packed with gzip"},
      {"bzip2", "Packed with bzip2"},
      {"xz", "Packed with xz"},
      {"zstd", "Packed with zstd"},
      {"compress", "Packed with compress"},
      {"pc64", "PC64 file"},
  });
  for (const auto& [name, kind] : kKinds) {
    if (name == format) {
      return kind;
    }
  }
  return format;
}

}  // namespace relicfs
