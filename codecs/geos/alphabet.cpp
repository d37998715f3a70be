#include "codecs/geos/alphabet.h"

#include <algorithm>

#include "codecs/geos/petscii.h"
#include "codecs/support/ascii.h"
#include "codecs/support/byte_search.h"
#include "codecs/support/utf8.h"

namespace relicfs::geos {
namespace {

// Its writer saw a section sign there, but meant an at sign.
bool is_in_mail_address(std::string_view text, size_t at) {
  if (text[at] != '@' || at == 0 || !ascii::is_alnum(text[at - 1])) {
    return false;
  }
  size_t end = at + 1;
  while (end < text.size() && (ascii::is_alnum(text[end]) || text[end] == '-')) {
    ++end;
  }
  return end > at + 1 && end + 1 < text.size() && text[end] == '.' &&
         ascii::is_letter(text[end + 1]);
}

// The length of the start of `text` that is sure to be the same in Unicode.
size_t unchanged_length(std::string_view text, Alphabet alphabet) {
  if (alphabet == Alphabet::kAscii) {
    return length_before(text, [](EightBytes bytes) { return bytes.outside(' ', '~'); });
  }
  if (alphabet == Alphabet::kGerman) {
    return length_before(text, [](EightBytes bytes) {
      return bytes.outside(' ', 'z') | bytes.within('@', '@') | bytes.within('[', ']');
    });
  }
  return 0;
}

char32_t character_in(std::string_view text, size_t at, Alphabet alphabet) {
  const char code = text[at];
  if (!is_printable(code)) {
    return code == '\r' ? U'\n' : utf8::kReplacement;
  }
  const size_t place = NationalSet::kCodes.find(code);
  return place == std::string_view::npos || is_in_mail_address(text, at)
             ? static_cast<char32_t>(code)
             : alphabet.set().letters[place];
}

}  // namespace

void append_text(std::string& out, std::string_view text, Alphabet alphabet) {
  for (size_t at = 0; at < text.size(); ++at) {
    const size_t length = unchanged_length(text.substr(at), alphabet);
    if (at == 0 && length < text.size()) {
      // Enough for the letters of two bytes in most text.
      out.reserve(out.size() + text.size() + (text.size() / 16) + 2);
    }
    out.append(text.data() + at, length);
    at += length;
    if (at < text.size()) {
      utf8::append(out, character_in(text, at, alphabet));
    }
  }
}

std::string to_text(std::string_view text, Alphabet alphabet) {
  std::string out;
  append_text(out, text, alphabet);
  return out;
}

std::string from_geos_name(std::string_view name, Alphabet alphabet) {
  return std::ranges::all_of(name, is_printable) ? to_text(name, alphabet) : from_petscii(name);
}

}  // namespace relicfs::geos
