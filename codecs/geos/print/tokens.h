#pragma once

// The stored text of a page, header or footer, piece by piece.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "codecs/support/byte_reader.h"

namespace relicfs::geos {

struct Passage {
  std::string bytes;
  // Whether a NUL ends it. Elsewhere that is damage, and what follows is still read.
  bool may_end = true;
  // Where it lies in the file.
  uint64_t offset = 0;
};

struct Token {
  enum class Kind { kText, kTab, kParagraphEnd, kFont, kRuler, kPicture, kDamage };

  Kind kind = Kind::kText;
  // The printable codes of a text, or the arguments of an escape.
  std::string_view bytes;
};

class TokenReader {
 public:
  explicit TokenReader(const Passage& passage) : text_(passage.bytes), may_end_(passage.may_end) {}

  std::optional<Token> next();

 private:
  ByteReader text_;
  bool may_end_;
};

}  // namespace relicfs::geos
