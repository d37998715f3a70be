#include "codecs/geos/print/tokens.h"

#include <cstdint>

#include "codecs/geos/styled_text.h"

namespace relicfs::geos {

std::optional<Token> TokenReader::next() {
  if (text_.at_end()) {
    return std::nullopt;
  }
  if (const std::string_view printable = take_printable(text_); !printable.empty()) {
    return Token{Token::Kind::kText, printable};
  }
  const uint8_t code = text_.u8();
  const std::string_view arguments = text_.take_up_to(argument_size(code));
  if (arguments.size() < argument_size(code)) {
    return std::nullopt;
  }
  if (code == kEndOfText && (may_end_ || text_.at_end())) {
    text_.skip(text_.remaining());
    return Token{Token::Kind::kParagraphEnd};
  }
  switch (code) {
    case '\t':
      return Token{Token::Kind::kTab};
    case '\r':
    case '\f':
      return Token{Token::Kind::kParagraphEnd};
    case kStyleEscape:
      return Token{Token::Kind::kFont, arguments};
    case kRulerEscape:
      return Token{Token::Kind::kRuler, arguments};
    case kPictureEscape:
      return Token{Token::Kind::kPicture, arguments};
    default:
      return Token{Token::Kind::kDamage};
  }
}

}  // namespace relicfs::geos
