#pragma once

// Names and dates, which disks and dump files store alike.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "codecs/support/calendar.h"

namespace relicfs::alto {

// Without the dot that ends every stored name.
std::string shown_name(std::string_view stored);

// From seconds since 1901. Nothing for the values that an unset clock gave.
std::optional<UnixTime> plausible_date(uint32_t alto_time);

}  // namespace relicfs::alto
