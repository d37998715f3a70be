#pragma once

#include <string>

#include "codecs/model/report.h"

namespace relicfs {

// "byte 512: what was wrong", safe on a terminal.
std::string write_warning(const Warning& warning);

// warnings.txt: one line per warning.
std::string write_warnings(const Report& report);

}  // namespace relicfs
