#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "codecs/mail/header/date.h"
#include "codecs/mail/header/header.h"
#include "codecs/mail/header/labels.h"

namespace relicfs::mail {

enum class MailFormat { kBabyl, kIts, kTops20, kMbox, kLaurel };

// Babyl's "end of original header".
constexpr std::string_view kEoohLine = "*** EOOH ***";

size_t find_eooh(std::string_view text, size_t from = 0);

// A message taken out of its format's wrapping. All text is a view of what parse() was given.
struct StoredMessage {
  enum class Wrapping { kNone, kBabyl, kTops20, kMbox, kLaurel };

  // `text` is one message as a splitter gave it, with LF line ends.
  void parse(std::string_view text, MailFormat format);

  // Fields that Babyl showed in place of the original ones, and that say something more.
  std::vector<const Field*> novel_visible_fields() const;

  Wrapping wrapping = Wrapping::kNone;
  // The From line, the TOPS-20 line or Laurel's stamp, and what it says.
  std::string_view envelope;
  std::string_view envelope_sender;
  std::optional<MailDate> envelope_date;
  Labels labels;
  Header header;
  // Stale unless `has_visible_header`.
  Header visible_header;
  bool has_visible_header = false;
  std::string_view body;
  // The end of a Lafite message that is not text. parse() leaves it to its caller.
  std::string_view formatting;
};

}  // namespace relicfs::mail
