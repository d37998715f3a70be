#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "codecs/mail/header/date.h"
#include "codecs/mail/header/header.h"
#include "codecs/mail/header/labels.h"

namespace relicfs::mail {

enum class MailFormat { kBabyl, kIts, kTops20, kMbox };

// Babyl's "end of original header".
constexpr std::string_view kEoohLine = "*** EOOH ***";

// A message taken out of its format's wrapping. All text is a view of what parse() was given.
struct StoredMessage {
  enum class Wrapping { kNone, kBabyl, kTops20, kMbox };

  // `text` is one message as a splitter gave it, with LF line ends.
  void parse(std::string_view text, MailFormat format);

  // Fields that Babyl showed in place of the original ones, and that say something more.
  std::vector<const Field*> novel_visible_fields() const;

  // Where, in the body, another Babyl message seems to begin.
  std::optional<size_t> find_lost_separator() const;

  Wrapping wrapping = Wrapping::kNone;
  // The From line or the TOPS-20 line, and what it says.
  std::string_view envelope;
  std::string_view envelope_sender;
  std::optional<MailDate> envelope_date;
  Labels labels;
  Header header;
  // Stale unless `has_visible_header`.
  Header visible_header;
  bool has_visible_header = false;
  std::string_view body;
};

}  // namespace relicfs::mail
