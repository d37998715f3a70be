#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "codecs/mail/message/stored_message.h"
#include "codecs/support/calendar.h"

namespace relicfs::mail {

struct HeaderFacts {
  std::optional<UnixTime> date;
  // Still folded and encoded.
  std::string_view subject;
  bool date_unreadable = false;
  // See is_doubtful().
  bool date_doubtful = false;
};

// Appends a message's RFC 5322 header, and the blank line after it.
// With `relabel`, the body has become UTF-8 whatever its MIME fields say.
HeaderFacts write_header(const StoredMessage& message, bool relabel, std::string& out);

}  // namespace relicfs::mail
