#pragma once

#include <optional>

#include "codecs/mail/message/stored_message.h"

namespace relicfs::mail {

// Where, in the body, another message of a Babyl or ITS file seems to begin. Quoted mail looks the
// same, so it is only reported.
std::optional<size_t> find_lost_separator(const StoredMessage& message, MailFormat format);

}  // namespace relicfs::mail
