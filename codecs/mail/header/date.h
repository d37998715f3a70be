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
  bool has_stray_number = false;
};

// Reads the dates of RFC 733, 822 and 5322, ITS, TOPS-20, Multics, ZMail, ctime and ISO 8601.
std::optional<MailDate> parse_date(std::string_view text);

// The same, for a message that was stored at `stored`. Where day, month and year are all numbers,
// they are taken in an order that agrees with that, if there is one.
std::optional<MailDate> parse_date_near(std::string_view text, UnixTime stored);

// Whether an unusual date is years from `stored`, in a way that a misreading would explain.
bool is_doubtful(const MailDate& date, UnixTime stored);

struct FoundDate {
  MailDate date;
  size_t start = 0;
};

// A date with a time of day that makes up the last words of `text`, or nearly.
std::optional<FoundDate> find_last_date(std::string_view text);

// In the form of RFC 5322.
void append_date(std::string& out, const MailDate& date);

}  // namespace relicfs::mail
