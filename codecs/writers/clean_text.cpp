#include "codecs/writers/clean_text.h"

#include <cstdint>
#include <utility>

#include "codecs/support/byte_search.h"
#include "codecs/support/utf8.h"

namespace relicfs {
namespace {

constexpr char32_t kOptionalHyphen = 0xAD;

constexpr std::string_view entity_of(char32_t character) {
  switch (character) {
    case '&':
      return "&amp;";
    case '<':
      return "&lt;";
    case '>':
      return "&gt;";
    case '"':
      return "&quot;";
    default:
      return {};
  }
}

// The length of the start of `text` that is sure to need no change.
size_t ordinary_length(std::string_view text, TextTarget target) {
  if (target == TextTarget::kPlain) {
    return length_before(
        text, [](EightBytes bytes) { return bytes.outside(' ', '~') & bytes.outside('\t', '\n'); });
  }
  return length_before(text, [](EightBytes bytes) {
    return bytes.outside(' ', '~') | bytes.with('"' ^ '&').within('&', '&') |
           bytes.with('<' ^ '>').within('>', '>');
  });
}

// From À to ÿ: nearly all that is not ASCII in old text.
bool starts_with_western_letter(std::string_view text) {
  return text.size() > 1 && text[0] == '\xC3' && utf8::is_continuation(text[1]);
}

void append_character(std::string& out, char32_t character, TextTarget target) {
  if (target == TextTarget::kHtml && !entity_of(character).empty()) {
    out += entity_of(character);
  } else if (character == '\t' || character == '\n') {
    out += static_cast<char>(character);
  } else if (target == TextTarget::kHtml || character != kOptionalHyphen) {
    utf8::append(out, utf8::is_control(character) ? utf8::kReplacement : character);
  }
}

}  // namespace

void append_clean(std::string& out, std::string_view text, TextTarget target) {
  size_t clean = 0;
  while ((clean += ordinary_length(text.substr(clean), target)) < text.size()) {
    if (starts_with_western_letter(text.substr(clean))) {
      clean += 2;
    } else {
      out += text.substr(0, clean);
      text.remove_prefix(std::exchange(clean, 0));
      append_character(out, utf8::take(text), target);
    }
  }
  if (!text.empty()) {
    out += text;
  }
}

}  // namespace relicfs
