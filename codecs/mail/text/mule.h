#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "codecs/support/charset.h"

namespace relicfs::mail {

// Converts emacs-mule, the inner code of Emacs 20 to 22, to UTF-8. Characters of the rarest sets
// become U+FFFD. Nothing if the bytes above 127 are not all emacs-mule.
std::optional<Conversion> mule_to_utf8(std::string_view text);

}  // namespace relicfs::mail
