#include "codecs/writers/mbox.h"

#include <fmt/core.h>

#include "codecs/support/ascii.h"

namespace relicfs {
namespace {

constexpr std::string_view kEntryMark = "From ";

// Readers take the sender from the header, and many accept only the simplest From line.
std::string from_line(UnixTime date) {
  constexpr std::string_view kWeekdays = "SunMonTueWedThuFriSat";
  constexpr std::string_view kMonths = "JanFebMarAprMayJunJulAugSepOctNovDec";
  const CivilTime time = to_civil_time(date);
  return fmt::format("From MAILER-DAEMON {} {} {:2} {:02}:{:02}:{:02} {:04}\n",
                     kWeekdays.substr(static_cast<size_t>(weekday_of(date)) * 3, 3),
                     kMonths.substr(static_cast<size_t>(time.month - 1) * 3, 3), time.day,
                     time.hour, time.minute, time.second, time.year);
}

}  // namespace

std::string write_mbox_entry(std::string_view message, std::optional<UnixTime> date) {
  std::string entry = from_line(date.value_or(0));
  entry.reserve(entry.size() + message.size() + 2);
  size_t copied = 0;
  for (size_t mark = message.find(kEntryMark); mark != std::string_view::npos;
       mark = message.find(kEntryMark, mark + 1)) {
    const std::string_view before = ascii::trim_right(message.substr(0, mark), ">");
    if (before.empty() || before.back() == '\n') {
      entry.append(message.substr(copied, mark - copied)) += '>';
      copied = mark;
    }
  }
  entry += message.substr(copied);
  if (entry.back() != '\n') {
    entry += '\n';
  }
  entry += '\n';
  return entry;
}

}  // namespace relicfs
