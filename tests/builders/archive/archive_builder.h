#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace relicfs::builders {

struct PackedFile {
  // A folder's ends in a slash.
  std::string path;
  std::string bytes;
  // 1991-06-15 12:00:00 UTC.
  int64_t date = 676'987'200;
};
using PackedFiles = std::vector<PackedFile>;

// `options` are libarchive's. Its zips have the sizes in a descriptor after the data.
std::string zip_archive(const PackedFiles& files, const std::string& options = "");
std::string tar_archive(const PackedFiles& files);
std::string seven_zip_archive(const PackedFiles& files, const std::string& options = "");
// Headers of level 0, with the time of MS-DOS. The bytes are stored, whatever `method` claims.
std::string lha_archive(const PackedFiles& files, std::string_view method = "-lh0-");
// `format` is "gzip", "bzip2", "xz", "zstd" or "compress".
std::string compressed(const std::string& format, const std::string& bytes);
std::string pc64_file(std::string_view name, std::string_view bytes);

}  // namespace relicfs::builders
