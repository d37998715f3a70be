#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "codecs/support/calendar.h"

namespace relicfs::mail {

struct MailDate {
  // As the sender's clock showed it.
  CivilTime clock;
  // Minutes east of UTC; nothing if the zone is absent or unknown.
  std::optional<int> zone;
  // An unknown zone counts as UTC.
  UnixTime time = 0;
  bool has_time_of_day = false;
  // Today's mail readers understand the text as it stands.
  bool standard = false;
  // Words and numbers that were no part of the date.
  int stray_words = 0;
};

// Reads the dates of RFC 733, 822 and 5322, ITS, TOPS-20, Multics, ZMail, ctime and ISO 8601.
std::optional<MailDate> parse_date(std::string_view text);

// In the form of RFC 5322.
void append_date(std::string& out, const MailDate& date);

// In full, or cut to three letters or more.
bool is_weekday(std::string_view word);

}  // namespace relicfs::mail
