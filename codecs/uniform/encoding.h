#pragma once

// The character set and line ends of a file's text.

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "codecs/model/report.h"
#include "codecs/support/charset.h"
#include "codecs/uniform/tokens.h"

namespace relicfs::uniform {

// U+FFFD for the few codes that are not characters.
char32_t risc_os_character(uint8_t code);

// The file as 8-bit text: what an editor saved as UTF-16 becomes UTF-8 with a byte-order mark.
std::string narrowed(std::string bytes, Report& report);

enum class LineEnds {
  kNative,
  // Every carriage return is followed by a line feed, which says nothing more.
  kCrLf,
  // Carriage returns have been turned into line feeds.
  kLf,
};

LineEnds find_line_ends(std::span<const Token> tokens);

class TextDecoder {
 public:
  TextDecoder(std::span<const Token> tokens, const CharsetChoice& choice);

  // Appends `bytes` as UTF-8, without control characters.
  void append(std::string& out, std::string_view bytes) const;
  std::string decoded(std::string_view bytes) const;

  // Reports the bytes of the text that append() cannot show.
  void report_losses(std::span<const Token> tokens, Report& report) const;

  const std::string& charset() const { return charset_; }

 private:
  char32_t take(std::string_view& bytes) const;

  std::string charset_;
  bool is_utf8_ = false;
  std::array<char32_t, 128> upper_half_{};
};

}  // namespace relicfs::uniform
