#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "codecs/model/printout.h"
#include "codecs/support/calendar.h"

namespace relicfs {

struct PdfFacts {
  // The title, if the printout has none. Any bytes.
  std::string_view file_name;
  std::optional<UnixTime> date;
};

// The same bytes at every call. A printout without sheets gives one blank page.
std::string write_pdf(const Printout& printout, const PdfFacts& facts);

}  // namespace relicfs
