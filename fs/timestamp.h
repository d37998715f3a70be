#pragma once

#include <algorithm>
#include <chrono>
#include <compare>
#include <cstdint>
#include <ctime>
#include <limits>
#include <optional>

#include "codecs/support/calendar.h"

namespace relicfs {

using Clock = std::chrono::steady_clock;

struct Timestamp {
  UnixTime seconds = 0;
  uint32_t nanoseconds = 0;

  auto operator<=>(const Timestamp&) const = default;
};

// Where time_t has 32 bits, a later time becomes the last that it can hold.
inline timespec to_timespec(Timestamp time) {
  using Limits = std::numeric_limits<time_t>;
  timespec converted{};
  converted.tv_sec =
      static_cast<time_t>(std::clamp<UnixTime>(time.seconds, Limits::min(), Limits::max()));
  converted.tv_nsec = static_cast<long>(time.nanoseconds);
  return converted;
}

// A message's or document's own date, else its source's. A date that disks and backup formats
// cannot store would come back different, and be copied again on every run, so it does not count.
inline Timestamp date_or(std::optional<UnixTime> own, Timestamp fallback) {
  constexpr UnixTime kEarliest = INT32_MIN;
  constexpr UnixTime kLatest = UINT32_MAX;
  return own && *own >= kEarliest && *own <= kLatest ? Timestamp{*own} : fallback;
}

}  // namespace relicfs
