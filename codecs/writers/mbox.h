#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "codecs/support/calendar.h"

namespace relicfs {

// One mboxrd entry for an RFC 5322 message with LF line ends: the From line, the quoted message
// and a blank line. Without a date, the From line has the start of 1970.
std::string write_mbox_entry(std::string_view message, std::optional<UnixTime> date);

}  // namespace relicfs
