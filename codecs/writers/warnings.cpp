#include "codecs/writers/warnings.h"

#include <fmt/format.h>

#include "codecs/support/utf8.h"

namespace relicfs {

std::string write_warning(const Warning& warning) {
  return fmt::format("byte {}: {}", warning.offset, utf8::printable(warning.text));
}

std::string write_warnings(const Report& report) {
  std::string text;
  for (const Warning& warning : report.warnings()) {
    text += write_warning(warning) + '\n';
  }
  if (report.omitted() > 0) {
    text += fmt::format("{} more warnings are not listed\n", report.omitted());
  }
  return text;
}

}  // namespace relicfs
