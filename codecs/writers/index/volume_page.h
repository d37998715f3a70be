#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "codecs/support/calendar.h"
#include "codecs/writers/index/page.h"

namespace relicfs::index {

// A file of a disk or archive. Paths start at the page's folder, and one is empty where there is
// no such file.
struct VolumeEntry {
  std::string folder;
  std::string name;
  std::optional<UnixTime> date;
  // Where its name leads.
  std::string path;
  // Empty for a file that is not converted, which has a size instead.
  std::string kind;
  uint64_t size = 0;
  std::string title;
  std::string first_words;
  uint64_t files = 0;
  uint64_t messages = 0;
  uint64_t pages = 0;
  uint64_t pictures = 0;
  std::vector<std::string> thumbnails;
  std::string pdf_path;
  std::string original_path;
  std::string warnings_path;
};

struct VolumePage {
  std::string title;
  std::string kind;
  // On all pages.
  size_t file_count = 0;
  // The file that tells of damage; empty if there is none.
  std::string warnings_name;
  Paging paging;
  // Those of one folder are together.
  std::vector<VolumeEntry> entries;
};

std::string write_volume_page(const VolumePage& page);

}  // namespace relicfs::index
