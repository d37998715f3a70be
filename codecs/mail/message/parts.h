#pragma once

#include <string_view>

#include "codecs/mail/header/header.h"
#include "codecs/model/mailbox.h"

namespace relicfs::mail {

// Whether the message has anything for extract_parts() to bring out.
bool has_parts(const Header& header, std::string_view body, bool guess_charset);

// The texts, as UTF-8, files and articles of an RFC 5322 message with LF line ends; never nothing.
// `charset` is for 8-bit text without a label, which `guess_charset` says to look out for.
// `formatting` is StoredMessage's.
MessageParts extract_parts(std::string_view message, std::string_view charset, bool guess_charset,
                           std::string_view formatting);

}  // namespace relicfs::mail
