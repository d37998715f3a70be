#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "codecs/model/report.h"
#include "mount-tool/scan/advice.h"
#include "mount-tool/scan/file_list.h"

namespace relicfs {

// What `scan` found. Files inside volumes count like any others.
struct Inventory {
  struct Totals {
    uint64_t files = 0;
    uint64_t messages = 0;
    uint64_t pages = 0;
    uint64_t pictures = 0;
  };
  struct Damage {
    std::string format;
    Report report;
  };

  std::map<std::string, Totals> formats;
  uint64_t unrecognised = 0;
  uint64_t links_outside = 0;
  // Both by path.
  std::map<std::string, Damage> damaged;
  std::map<std::string, std::string> unreadable;
  Advice advice;
  // Only if it is asked for.
  std::optional<FileList> files;
};

std::string write_inventory_text(const Inventory& inventory);
std::string write_inventory_json(const Inventory& inventory);

}  // namespace relicfs
