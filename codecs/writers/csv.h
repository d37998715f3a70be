#pragma once

#include <string>

#include "codecs/model/document.h"

namespace relicfs {

// RFC 4180. A cell that a spreadsheet would run as a formula gets a leading apostrophe.
std::string write_csv(const Table& table);

}  // namespace relicfs
