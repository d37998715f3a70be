#include "fs/views.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "codecs/support/ascii.h"

namespace relicfs {
namespace {

// In the order of View.
constexpr std::array<std::string_view, 14> kViewNames = {
    "eml",  "parts",   "txt",  "html",     "png", "csv",     "data",
    "info", "maildir", "mbox", "original", "pdf", "printed", "index"};

}  // namespace

Views::Views(std::string_view setting) {
  if (setting.starts_with('+')) {
    add(kDefault);
    setting.remove_prefix(1);
  }
  add(setting);
}

void Views::add(std::string_view names) {
  for (size_t start = 0; start <= names.size();) {
    const std::string_view name = names.substr(start, names.find_first_of("+,", start) - start);
    const auto* known = std::ranges::find(kViewNames, ascii::lowered(name));
    if (known == kViewNames.end()) {
      throw std::invalid_argument(fmt::format("there is no view '{}'; join any of {} with '+'",
                                              name, fmt::join(kViewNames, ", ")));
    }
    bits_ |= 1U << static_cast<unsigned>(known - kViewNames.begin());
    start += name.size() + 1;
  }
}

}  // namespace relicfs
