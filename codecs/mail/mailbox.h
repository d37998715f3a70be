#pragma once

#include "codecs/format.h"
#include "codecs/mail/message/stored_message.h"

namespace relicfs::mail {

// Splits the file and indexes its messages. The Mailbox's reader makes them when they are wanted.
Decoded open_mailbox(const Input& input, MailFormat format);

}  // namespace relicfs::mail
