#include "codecs/alto/file_entry.h"

#include "codecs/support/utf8.h"

namespace relicfs::alto {

std::string shown_name(std::string_view stored) {
  if (stored.ends_with('.')) {
    stored.remove_suffix(1);
  }
  return utf8::repaired(stored);
}

std::optional<UnixTime> plausible_date(uint32_t alto_time) {
  constexpr UnixTime kStartOf1901 = -2'177'452'800;
  constexpr UnixTime kStartOf1973 = 94'694'400;
  // Emulators write today's dates. The clock itself ends in 2037.
  constexpr UnixTime kStartOf2036 = 2'082'758'400;
  const UnixTime time = kStartOf1901 + alto_time;
  return time >= kStartOf1973 && time < kStartOf2036 ? std::optional(time) : std::nullopt;
}

}  // namespace relicfs::alto
