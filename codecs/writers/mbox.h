#pragma once

// An mboxrd entry is written piece by piece, so that no message has to be held whole.

#include <optional>
#include <string>
#include <string_view>

#include "codecs/support/calendar.h"

namespace relicfs {

// Where a piece lies in its message, which is in RFC 5322 form with LF line ends.
struct MboxPlace {
  bool is_first = true;
  bool is_last = true;
  bool starts_line = true;
};

struct MboxCut {
  size_t length = 0;
  bool next_starts_line = true;
};

// How much of `text`, after which the message goes on, can be quoted without seeing the rest.
// `text` is longer than "From ".
MboxCut cut_mbox_piece(std::string_view text, bool starts_line);

// The quoted text; the first piece gets the From line, and the last the closing blank line.
// Without a date, the From line has the start of 1970.
std::string write_mbox_piece(std::string_view text, MboxPlace place, std::optional<UnixTime> date);

}  // namespace relicfs
