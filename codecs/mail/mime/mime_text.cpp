#include "codecs/mail/mime/mime_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "codecs/mail/mime/gmime.h"
#include "codecs/mail/mime/mime.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"
#include "codecs/support/charset.h"
#include "codecs/support/utf8.h"

namespace relicfs::mail {
namespace {

constexpr std::string_view kGuessedCharset = "windows-1252";

// Mail programs label text with these names, and mean a wider set or one that iconv calls
// otherwise.
constexpr auto kMeantCharsets = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"iso-8859-1", "windows-1252"},
    {"gb2312", "gb18030"},
    {"x-gbk", "gb18030"},
    {"euc-kr", "cp949"},
    {"ks_c_5601-1987", "cp949"},
    {"shift_jis", "cp932"},
    {"x-sjis", "cp932"},
    {"x-euc-jp", "euc-jp"},
    {"iso-2022-jp", "iso-2022-jp-3"},
    {"iso-8859-8-i", "iso-8859-8"},
    {"x-mac-roman", "macintosh"},
    {"unicode-1-1-utf-7", "utf-7"},
});

std::optional<Conversion> convert_as_meant(std::string_view bytes, std::string_view label) {
  for (const auto& [name, meant] : kMeantCharsets) {
    if (ascii::iequals(name, label)) {
      if (auto conversion = to_utf8(bytes, meant); conversion && !conversion->first_bad_byte) {
        return conversion;
      }
    }
  }
  return to_utf8(bytes, label);
}

DecodedText guess_text(std::string_view bytes, std::string_view fallback) {
  if (has_jis_escape(bytes) && !has_high_bytes(bytes)) {
    return {.text = convert_as_meant(bytes, "iso-2022-jp").value_or(Conversion{}).text};
  }
  if (utf8::is_valid(bytes)) {
    return {.text = std::string(bytes)};
  }
  std::optional<Conversion> conversion =
      convert_as_meant(bytes, fallback.empty() ? "iso-8859-1" : fallback);
  DecodedText result{.text = conversion ? std::move(conversion->text) : utf8::repaired(bytes)};
  if (fallback.empty()) {
    result.doubt = fmt::format(
        "8-bit text without a usable label was read as {}; the charset setting names another",
        kGuessedCharset);
  } else if (!conversion || conversion->first_bad_byte) {
    result.doubt = fmt::format("some text is not valid {}, and is shown as U+FFFD", fallback);
  }
  return result;
}

// `=?charset?B?text?=`, of RFC 2047.
struct EncodedWord {
  size_t start = 0;
  size_t end = 0;
  std::string_view charset;
  bool is_base64 = false;
  std::string_view text;
};

std::optional<EncodedWord> find_encoded_word(std::string_view field, size_t from) {
  constexpr size_t kLongestLabel = 64;
  for (size_t at = field.find("=?", from); at != kNowhere; at = field.find("=?", at + 1)) {
    const std::string_view rest = field.substr(at + 2, kLongestLabel);
    const std::string_view label = rest.substr(0, rest.find_first_of("? "));
    const std::string_view encoding = rest.substr(label.size(), 3);
    const bool is_base64 = ascii::iequals(encoding, "?b?");
    if (label.empty() || (!is_base64 && !ascii::iequals(encoding, "?q?"))) {
      continue;
    }
    const size_t text = position_in(field, encoding) + encoding.size();
    const size_t end = field.find("?=", text);
    if (end == kNowhere) {
      break;
    }
    // RFC 2231 lets a language follow the character set.
    return EncodedWord{.start = at,
                       .end = end + 2,
                       .charset = label.substr(0, label.find('*')),
                       .is_base64 = is_base64,
                       .text = field.substr(text, end - text)};
  }
  return std::nullopt;
}

// Mailers cut words in the middle of a character, and even of an escape or a base64 group. So the
// words of one kind that follow `word` are decoded with it, and it becomes the last of them.
std::string take_run_of_words(std::string_view field, EncodedWord& word) {
  std::string bytes;
  std::string text;
  while (true) {
    text += word.text;
    const std::optional<EncodedWord> next = find_encoded_word(field, word.end);
    const bool goes_on = next && strip(field.substr(word.end, next->start - word.end)).empty() &&
                         ascii::iequals(next->charset, word.charset);
    if (!goes_on || next->is_base64 != word.is_base64 || (word.is_base64 && text.ends_with('='))) {
      std::ranges::replace(text, '_', ' ');
      bytes += word.is_base64 ? decode_base64(text) : without_hex_escapes(text, '=');
      text.clear();
    }
    if (!goes_on) {
      return bytes;
    }
    word = *next;
  }
}

DecodedText decode_words(std::string_view field, std::string_view fallback) {
  DecodedText result;
  size_t copied = 0;
  while (std::optional<EncodedWord> word = find_encoded_word(field, copied)) {
    // White space between two words is no part of the text.
    if (const std::string_view between = field.substr(copied, word->start - copied);
        copied == 0 || !strip(between).empty()) {
      result.text += between;
    }
    const std::string bytes = take_run_of_words(field, *word);
    const DecodedText run = decode_text(bytes, word->charset, fallback);
    result.text += run.text;
    result.doubt = result.doubt.empty() ? run.doubt : result.doubt;
    copied = word->end;
  }
  result.text += field.substr(copied);
  return result;
}

}  // namespace

DecodedText decode_text(std::string_view bytes, std::string_view label, std::string_view fallback) {
  // Hardly any other 8-bit text is valid UTF-8 by chance.
  const bool is_utf8 = has_high_bytes(bytes) && utf8::is_valid(bytes);
  if (is_utf8 || label.empty() || ascii::iequals(label, "us-ascii")) {
    return guess_text(bytes, fallback);
  }
  std::optional<Conversion> conversion = convert_as_meant(bytes, label);
  if (!conversion) {
    return guess_text(bytes, fallback);
  }
  DecodedText result{.text = std::move(conversion->text)};
  if (conversion->first_bad_byte) {
    result.doubt = fmt::format("some text is not valid {}, and is shown as U+FFFD", label);
  }
  return result;
}

std::string decode_field(std::string_view value, const Header& header, std::string_view fallback) {
  return decode_field_with_doubt(value, header, fallback).text;
}

DecodedText decode_field_with_doubt(std::string_view value, const Header& header,
                                    std::string_view fallback) {
  const std::string_view label =
      has_high_bytes(value) ? charset_in(header.value(FieldKind::kContentType)) : "";
  DecodedText raw = decode_text(value, label, fallback);
  std::erase(raw.text, '\n');
  DecodedText field = decode_words(raw.text, fallback);
  std::ranges::replace_if(
      field.text, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
  field.doubt = field.doubt.empty() ? raw.doubt : field.doubt;
  return field;
}

}  // namespace relicfs::mail
