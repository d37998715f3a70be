#include "codecs/geos/alphabet.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::geos {
namespace {

// Short and frequent, and not words of the other language.
constexpr std::array<std::string_view, 18> kGermanWords{
    "der", "und", "das", "ist", "ein", "eine", "auf", "von",  "wird",
    "sie", "dem", "zu",  "ich", "wir", "auch", "f}r", "sich", "nicht"};
constexpr std::array<std::string_view, 12> kEnglishWords{"the", "and",  "of",   "to",   "is", "you",
                                                         "for", "with", "this", "that", "if", "it"};
constexpr size_t kLongestCommonWord = 5;
// A German manual may well print a table of symbols, or a short listing.
constexpr size_t kSymbolsPerUmlaut = 4;

constexpr bool is_small_national(char c) {
  return c >= '{' && c <= '~';
}

constexpr bool is_word_part(char c) {
  return ascii::is_letter(c) || is_small_national(c);
}

template <size_t kCount>
bool is_among(std::string_view word, const std::array<std::string_view, kCount>& words) {
  return std::ranges::any_of(words, [&](auto known) { return ascii::iequals(word, known); });
}

std::string_view german_letter(char code) {
  constexpr std::string_view kCodes = "@[\\]{|}~";
  constexpr std::array<std::string_view, 8> kLetters{"§", "Ä", "Ö", "Ü", "ä", "ö", "ü", "ß"};
  return kLetters[kCodes.find(code)];
}

constexpr bool is_national(char c) {
  return c == '@' || (c >= '[' && c <= ']') || is_small_national(c);
}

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

constexpr bool is_shifted_letter(char c) {
  const auto code = static_cast<unsigned char>(c);
  return code >= 0xC1 && code <= 0xDA;
}

}  // namespace

Evidence::Evidence(std::string_view text) {
  for (size_t start = 0; start < text.size(); ++start) {
    size_t end = start;
    while (end < text.size() && is_word_part(text[end])) {
      ++end;
    }
    if (end > start) {
      weigh_word(text.substr(start, end - start));
    }
    start = end;
  }
}

void Evidence::weigh_word(std::string_view word) {
  if (word.size() > 1 && word.size() <= kLongestCommonWord) {
    german_words_ += is_among(word, kGermanWords) ? 1 : 0;
    english_words_ += is_among(word, kEnglishWords) ? 1 : 0;
  }
  if (std::ranges::none_of(word, is_small_national)) {
    return;
  }
  const bool is_braced = word.back() == '}' && word.find('{') != std::string_view::npos;
  if (is_braced || word.back() == '{' || std::ranges::none_of(word, ascii::is_letter)) {
    ++symbol_uses_;
    return;
  }
  for (size_t at = 1; at + 1 < word.size(); ++at) {
    const bool goes_on = ascii::is_lower(word[at + 1]) || word[at + 1] == '~';
    if (is_small_national(word[at]) && ascii::is_letter(word[at - 1]) && goes_on) {
      ++inner_codes_;
      inner_braces_ += word[at] == '{' || word[at] == '}' ? 1 : 0;
    }
  }
}

Alphabet Evidence::alphabet(const CharsetChoice& setting, Alphabet surroundings) const {
  if (setting.kind == CharsetChoice::Kind::kAscii) {
    return Alphabet::kAscii;
  }
  if (setting.kind == CharsetChoice::Kind::kGerman) {
    return Alphabet::kGerman;
  }
  bool is_german = false;
  if (inner_codes_ > 0) {
    // English prose has "either|or" now and then, but no lone brace inside a word.
    is_german = (german_words_ > 0 && inner_codes_ * kSymbolsPerUmlaut > symbol_uses_) ||
                (inner_codes_ > symbol_uses_ && (english_words_ == 0 || inner_braces_ > 0));
  } else if (symbol_uses_ == 0) {
    is_german = reads_as_german() || (surroundings == Alphabet::kGerman && english_words_ == 0);
  }
  return is_german ? Alphabet::kGerman : Alphabet::kAscii;
}

void append_text(std::string& out, std::string_view text, Alphabet alphabet) {
  size_t copied = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (is_printable(c) &&
        (alphabet == Alphabet::kAscii || !is_national(c) || is_in_mail_address(text, at))) {
      continue;
    }
    out += text.substr(copied, at - copied);
    copied = at + 1;
    if (is_printable(c)) {
      out += german_letter(c);
    } else {
      utf8::append(out, c == '\r' ? U'\n' : utf8::kReplacement);
    }
  }
  out += text.substr(copied);
}

std::string to_text(std::string_view text, Alphabet alphabet) {
  std::string out;
  append_text(out, text, alphabet);
  return out;
}

std::string from_petscii(std::string_view name) {
  // Shifted letters are graphics in the upper-case set, so such a name was typed in the other.
  const bool has_two_cases = std::ranges::any_of(name, is_shifted_letter);
  std::string out;
  for (const char c : name) {
    if (is_shifted_letter(c)) {
      out += static_cast<char>(static_cast<unsigned char>(c) & 0x7FU);
    } else if (c == '\\') {
      out += "£";
    } else if (c == '\xA0') {
      out += ' ';
    } else if (is_printable(c)) {
      out += has_two_cases ? ascii::to_lower(c) : c;
    } else {
      out += fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
  }
  return out;
}

std::string from_geos_name(std::string_view name, Alphabet alphabet) {
  return std::ranges::all_of(name, is_printable) ? to_text(name, alphabet) : from_petscii(name);
}

}  // namespace relicfs::geos
