#include "codecs/uniform/encoding.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::uniform {
namespace {

constexpr uint8_t kFirstUpperCode = 0x80;
// 80 to 9F, where ISO 8859-1 has no characters.
constexpr std::u32string_view kRiscOsExtras =
    U"€Ŵŵ\uFFFD\uFFFDŶŷ\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD…™‰•‘’‹›“”„–—−Œœ†‡ﬁﬂ";
static_assert(kRiscOsExtras.size() == 32);

// What transfers pad a file with.
constexpr std::string_view kPadding("\0\x1A", 2);

bool is_plain_ascii(char c) {
  return c >= ' ' && c <= '~';
}

// Eight-bit text is hardly ever valid UTF-8 by chance.
bool is_utf8_text(std::span<const Token> tokens) {
  bool beyond_ascii = false;
  for (const Token& token : tokens) {
    if (token.is_text() &&
        std::ranges::any_of(token.data, [](char c) { return (c & 0x80) != 0; })) {
      if (!utf8::is_valid(token.data)) {
        return false;
      }
      beyond_ascii = true;
    }
  }
  return beyond_ascii;
}

char32_t character_in(std::string_view charset, uint8_t code) {
  const auto converted = to_utf8(std::string(1, static_cast<char>(code)), charset);
  if (!converted || converted->text.empty()) {
    return utf8::kReplacement;
  }
  std::string_view text = converted->text;
  return utf8::take(text);
}

struct Tally {
  size_t count = 0;
  uint64_t first = 0;

  void add(uint64_t offset) { first = count++ == 0 ? offset : first; }
};

}  // namespace

char32_t risc_os_character(uint8_t code) {
  const size_t extra = size_t{code} - kFirstUpperCode;
  return extra < kRiscOsExtras.size() ? kRiscOsExtras[extra] : code;
}

std::string narrowed(std::string bytes, Report& report) {
  const bool little = bytes.starts_with("\xFF\xFE");
  if ((!little && !bytes.starts_with("\xFE\xFF")) || bytes.find('\0') == std::string::npos) {
    return bytes;
  }
  auto converted = to_utf8(bytes, little ? "UTF-16LE" : "UTF-16BE");
  if (!converted) {
    return bytes;
  }
  if (converted->first_bad_byte) {
    report.lose(*converted->first_bad_byte, "the text is not valid UTF-16");
  }
  return std::move(converted->text);
}

LineEnds find_line_ends(std::span<const Token> tokens) {
  bool has_return = false;
  for (const Token& token : tokens) {
    const std::string_view text = token.is_text() ? token.data : "";
    for (size_t at = text.find('\r'); at != text.npos; at = text.find('\r', at + 1)) {
      if (!text.substr(at).starts_with("\r\n")) {
        return LineEnds::kNative;
      }
      has_return = true;
    }
  }
  if (has_return) {
    return LineEnds::kCrLf;
  }
  const bool ends_in_line_feed =
      !tokens.empty() && tokens.back().is_text() && tokens.back().data.ends_with('\n');
  return ends_in_line_feed ? LineEnds::kLf : LineEnds::kNative;
}

TextDecoder::TextDecoder(std::span<const Token> tokens, const CharsetChoice& choice) {
  const bool named = choice.kind == CharsetChoice::Kind::kNamed;
  is_utf8_ = is_utf8_text(tokens) || (named && (choice.name == "utf-8" || choice.name == "utf8"));
  if (is_utf8_) {
    charset_ = "utf-8";
    return;
  }
  charset_ = named ? choice.name : "risc-os-latin-1";
  for (size_t index = 0; index < upper_half_.size(); ++index) {
    const auto code = static_cast<uint8_t>(kFirstUpperCode + index);
    upper_half_[index] = named ? character_in(choice.name, code) : risc_os_character(code);
  }
}

char32_t TextDecoder::take(std::string_view& bytes) const {
  if (is_utf8_) {
    return utf8::take(bytes);
  }
  const auto code = static_cast<uint8_t>(bytes.front());
  bytes.remove_prefix(1);
  return code < kFirstUpperCode ? code : upper_half_[code - kFirstUpperCode];
}

void TextDecoder::append(std::string& out, std::string_view bytes) const {
  constexpr char32_t kByteOrderMark = 0xFEFF;
  while (!bytes.empty()) {
    const std::string_view plain(bytes.begin(), std::ranges::find_if_not(bytes, is_plain_ascii));
    out += plain;
    bytes.remove_prefix(plain.size());
    if (!bytes.empty()) {
      const char32_t character = take(bytes);
      if (!utf8::is_control(character) && character != kByteOrderMark) {
        utf8::append(out, character);
      }
    }
  }
}

std::string TextDecoder::decoded(std::string_view bytes) const {
  std::string text;
  append(text, bytes);
  return text;
}

void TextDecoder::report_losses(std::span<const Token> tokens, Report& report) const {
  const auto is_shown = [](char c) {
    return is_plain_ascii(c) || c == '\t' || c == '\r' || c == '\n';
  };
  Tally controls;
  Tally unknown;
  for (const Token& token : tokens) {
    std::string_view text = token.is_text() ? token.data : "";
    if (&token == &tokens.back()) {
      text = ascii::trim_right(text, kPadding);
    }
    const uint64_t end = token.offset + text.size();
    while (!(text = {std::ranges::find_if_not(text, is_shown), text.end()}).empty()) {
      const uint64_t offset = end - text.size();
      const char32_t character = take(text);
      if (utf8::is_control(character)) {
        controls.add(offset);
      } else if (character == utf8::kReplacement) {
        unknown.add(offset);
      }
    }
  }
  if (controls.count > 0) {
    report.lose(controls.first,
                fmt::format("control codes in the text are left out ({} in all)", controls.count));
  }
  if (unknown.count > 0) {
    report.lose(unknown.first,
                fmt::format("codes that {} lacks are shown as U+FFFD ({} in all); the charset "
                            "setting selects another set",
                            charset_, unknown.count));
  }
}

}  // namespace relicfs::uniform
