#pragma once

#include <optional>
#include <string_view>

#include "codecs/support/calendar.h"

namespace relicfs::press {

// Noon, UTC, of the day in "April 17, 1978 11:19 AM" or "12-Aug-80 14:13:14".
std::optional<UnixTime> read_written_date(std::string_view text);

}  // namespace relicfs::press
