#include "codecs/writers/mbox.h"

#include <fmt/format.h>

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

MboxCut cut_mbox_piece(std::string_view text, bool starts_line) {
  if (const size_t line_end = text.rfind('\n'); line_end != std::string_view::npos) {
    return {line_end + 1, true};
  }
  // One more ">" is the same wherever in the run it goes, so the next piece may add it.
  const size_t settled = text.size() - kEntryMark.size();
  if (starts_line && text.find_first_not_of('>') >= settled) {
    return {settled, true};
  }
  return {text.size(), false};
}

std::string write_mbox_piece(std::string_view text, MboxPlace place, std::optional<UnixTime> date) {
  std::string piece = place.is_first ? from_line(date.value_or(0)) : "";
  piece.reserve(piece.size() + text.size() + 2);
  size_t copied = 0;
  for (size_t mark = text.find(kEntryMark); mark != std::string_view::npos;
       mark = text.find(kEntryMark, mark + 1)) {
    const std::string_view before = ascii::trim_right(text.substr(0, mark), ">");
    if (before.empty() ? place.starts_line : before.back() == '\n') {
      piece.append(text.substr(copied, mark - copied)) += '>';
      copied = mark;
    }
  }
  piece += text.substr(copied);
  if (place.is_last) {
    piece += piece.ends_with('\n') ? "\n" : "\n\n";
  }
  return piece;
}

}  // namespace relicfs
