#include "codecs/mail/message/laurel_text.h"

#include <algorithm>
#include <cstdint>

#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::mail {
namespace {

// A blank with its top bit set, where Laurel folded the line on the screen.
constexpr char kFoldedBlank = '\xA0';
constexpr std::string_view kFoldedBlankInUtf8 = "\xC2\xA0";

bool ends_with_tedit_password(std::string_view bytes) {
  constexpr unsigned kFirstPassword = 31415;
  constexpr unsigned kLastPassword = 31418;
  bytes = strip(bytes);
  if (bytes.size() < 2) {
    return false;
  }
  const unsigned word = unsigned{static_cast<uint8_t>(bytes[bytes.size() - 2])} << 8U |
                        static_cast<uint8_t>(bytes.back());
  return word >= kFirstPassword && word <= kLastPassword;
}

bool is_typed(char c) {
  return (c >= ' ' && c <= '~') || c == '\t' || c == '\r' || c == '\n' || c == kFoldedBlank;
}

// Tables are full of small numbers. A stray NUL in a text is followed by none.
bool has_small_numbers(std::string_view bytes) {
  constexpr int kEnough = 4;
  return std::ranges::count_if(bytes, [](char c) { return c >= '\x01' && c <= '\x07'; }) >= kEnough;
}

// The tables have names too, but in capitals.
bool is_prose(std::string_view run) {
  constexpr int kLeastSmallLetters = 8;
  return std::ranges::count_if(run, ascii::is_lower) >= kLeastSmallLetters &&
         strip(run).find(' ') != kNowhere;
}

// A picture's bytes lie amid the text, so the formatting may begin before the text has ended.
void append_prose_in(std::string_view formatting, std::string& text) {
  while (!formatting.empty()) {
    const std::string_view run(formatting.begin(), std::ranges::find_if_not(formatting, is_typed));
    formatting.remove_prefix(std::min(run.size() + 1, formatting.size()));
    if (is_prose(run)) {
      text.append(text.ends_with('\r') || text.ends_with('\n') ? "" : "\n") += run;
    }
  }
}

}  // namespace

std::string_view tedit_formatting_in(std::string_view entry) {
  const std::string_view tail = entry.substr(std::min(entry.find('\0'), entry.size()));
  return ends_with_tedit_password(tail) || has_small_numbers(tail) ? tail : "";
}

std::string laurel_text(std::string_view entry, std::string_view formatting) {
  std::string text(entry.substr(0, entry.size() - formatting.size()));
  append_prose_in(formatting, text);
  const bool is_utf8 = has_high_bytes(text) && utf8::is_valid(text);
  size_t kept = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest(text.data() + at, text.size() - at);
    if (rest.starts_with("\r\n") || rest.front() == '\0') {
      continue;
    }
    if (is_utf8 ? rest.starts_with(kFoldedBlankInUtf8) : rest.front() == kFoldedBlank) {
      at += is_utf8 ? 1 : 0;
      text[kept++] = ' ';
    } else {
      text[kept++] = rest.front() == '\r' ? '\n' : rest.front();
    }
  }
  text.resize(kept);
  return text;
}

}  // namespace relicfs::mail
