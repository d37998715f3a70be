#include "codecs/mail/mime/mime_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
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

// Pine wrote this label, which GMime takes to mean the character set named by the environment.
std::string with_known_charsets(std::string_view text, std::string_view fallback) {
  constexpr std::string_view kUnknownWord = "=?x-unknown";
  std::string known;
  for (size_t at = 0; (at = find_any_case(text, kUnknownWord)) != kNowhere;) {
    known.append(text.substr(0, at)).append("=?") += fallback.empty() ? kGuessedCharset : fallback;
    text.remove_prefix(at + kUnknownWord.size());
  }
  return known.append(text);
}

// RFC 2231: `name*=charset'language'text`, or pieces named `name*0*`, `name*1` and so on.
std::string decode_extended_parameter(std::string_view field, const std::string& name,
                                      std::string_view fallback) {
  constexpr int kMostPieces = 32;
  std::string bytes;
  std::string_view label;
  const std::string_view whole = mime_parameter(field, name + "*");
  for (int number = 0; number < (whole.empty() ? kMostPieces : 1); ++number) {
    const std::string piece = fmt::format("{}*{}", name, number);
    std::string_view escaped = whole.empty() ? mime_parameter(field, piece + "*") : whole;
    const std::string_view literal = escaped.empty() ? mime_parameter(field, piece) : "";
    if (escaped.empty() && literal.empty()) {
      break;
    }
    if (const size_t quote = escaped.find('\''); number == 0 && quote != kNowhere) {
      label = escaped.substr(0, quote);
      escaped.remove_prefix(escaped.find('\'', quote + 1) + 1);
    }
    const TextPtr unescaped(g_uri_unescape_string(std::string(escaped).c_str(), nullptr));
    bytes.append(literal) += unescaped ? unescaped.get() : escaped;
  }
  return decode_text(bytes, label, fallback).text;
}

}  // namespace

std::string decode_parameter(std::string_view field, const std::string& name,
                             std::string_view fallback) {
  std::string text = decode_extended_parameter(field, name, fallback);
  if (text.empty()) {
    text = decode_field(mime_parameter(field, name), {}, fallback);
  }
  return text;
}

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
  const std::string_view label =
      has_high_bytes(value) ? mime_parameter(header.value(FieldKind::kContentType), "charset") : "";
  // GMime gets UTF-8, so that it has no character set to guess.
  std::string text = decode_text(value, label, fallback).text;
  std::erase(text, '\n');
  std::ranges::replace(text, '\0', ' ');
  // GMime's time grows with the square of the number of unfinished words.
  constexpr size_t kLongestDecoded = size_t{16} << 10U;
  if (text.size() <= kLongestDecoded && text.find("=?") != kNowhere) {
    text = with_known_charsets(text, fallback);
    const TextPtr decoded(g_mime_utils_header_decode_text(parser_options(), text.c_str()));
    text = utf8::repaired(decoded.get());
  }
  std::ranges::replace_if(text, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
  return text;
}

}  // namespace relicfs::mail
