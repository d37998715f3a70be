#pragma once

#include <string>
#include <string_view>

#include "codecs/mail/header/header.h"

namespace relicfs::mail {

struct DecodedText {
  std::string text;
  // What had to be guessed or replaced; empty if nothing was.
  std::string doubt;
};

// To UTF-8 by `label`. Where that is absent or wrong: UTF-8 if the bytes are valid as that, else
// `fallback`, else Windows-1252.
DecodedText decode_text(std::string_view bytes, std::string_view label, std::string_view fallback);

// A field of `header` as one line of UTF-8, with its encoded words decoded.
std::string decode_field(std::string_view value, const Header& header, std::string_view fallback);
DecodedText decode_field_with_doubt(std::string_view value, const Header& header,
                                    std::string_view fallback);

}  // namespace relicfs::mail
