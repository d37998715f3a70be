#pragma once

#include <string_view>

#include "codecs/model/mailbox.h"

namespace relicfs::mail {

// The texts, as UTF-8, and the files of an RFC 5322 message with LF line ends; never nothing.
// `charset` is for 8-bit text without a label, which `guess_charset` says to look out for.
MessageParts extract_parts(std::string_view message, std::string_view charset, bool guess_charset);

}  // namespace relicfs::mail
