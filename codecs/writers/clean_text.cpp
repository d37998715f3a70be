#include "codecs/writers/clean_text.h"

#include <array>
#include <cstdint>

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

constexpr auto kCopiedAsIs = [] {
  std::array<bool, 256> table{};
  for (char32_t character = ' '; character <= '~'; ++character) {
    table[character] = entity_of(character).empty();
  }
  table['\t'] = table['\n'] = true;
  return table;
}();

}  // namespace

void append_clean(std::string& out, std::string_view text, TextTarget target) {
  while (!text.empty()) {
    size_t ordinary = 0;
    while (ordinary < text.size() && kCopiedAsIs[static_cast<uint8_t>(text[ordinary])]) {
      ++ordinary;
    }
    out += text.substr(0, ordinary);
    text.remove_prefix(ordinary);
    if (text.empty()) {
      break;
    }
    const char32_t character = utf8::take(text);
    if (target == TextTarget::kHtml && !entity_of(character).empty()) {
      out += entity_of(character);
    } else if (target == TextTarget::kHtml || character != kOptionalHyphen) {
      utf8::append(out, utf8::is_control(character) ? utf8::kReplacement : character);
    }
  }
}

}  // namespace relicfs
