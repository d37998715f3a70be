#pragma once

#include <cstdint>
#include <optional>

#include "codecs/support/calendar.h"

namespace relicfs::archives {

// The stamp of MS-DOS, with the date in its upper half. It names no zone, and is read as UTC.
inline std::optional<UnixTime> from_dos_time(uint32_t stamp) {
  const auto bits = [stamp](unsigned lowest, unsigned count) {
    return static_cast<int>((stamp >> lowest) & ((1U << count) - 1));
  };
  return to_unix_time({.year = 1980 + bits(25, 7),
                       .month = bits(21, 4),
                       .day = bits(16, 5),
                       .hour = bits(11, 5),
                       .minute = bits(5, 6),
                       .second = 2 * bits(0, 5)});
}

}  // namespace relicfs::archives
