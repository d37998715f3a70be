#pragma once

#include "codecs/format.h"
#include "codecs/mail/message/stored_message.h"

namespace relicfs::mail {

bool is_mail_file(const Input& input, MailFormat format);

}  // namespace relicfs::mail
