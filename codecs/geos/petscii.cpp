#include "codecs/geos/petscii.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "codecs/geos/alphabet.h"
#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::geos {
namespace {

using namespace std::string_view_literals;

constexpr char kShiftedReturn = '\x8D';
constexpr char kShiftedSpace = '\xA0';
constexpr char kCursorRight = '\x1D';
constexpr uint8_t kFirstGraphic = 0xA0;
// 0xA0 to 0xDF with small letters switched on, in shapes that today's fonts have.
constexpr std::u32string_view kUpperCharacters =
    U" ▌▄▔▁▏▒▕▒▨▕├▗└┐▂┌┴┬┤▎▍▐▔▀▃✓▖▝┘▘▚─ABCDEFGHIJKLMNOPQRSTUVWXYZ┼▒│▒▧";
static_assert(kUpperCharacters.size() == 64);
// Colours, reverse video, the bell, the choice of character set and most cursor moves.
constexpr std::string_view kScreenCodes =
    "\x05\x07\x08\x0E\x11\x12\x13\x1C\x1E\x1F\x81\x8E\x90\x91\x92\x93\x95\x96\x97\x98\x99\x9A\x9B"
    "\x9C\x9D\x9E\x9F";
// File transfers fill up their last packet.
constexpr std::string_view kTextPadding = "\0\x1A"sv;

constexpr bool is_shifted_letter(char c) {
  const auto code = static_cast<uint8_t>(c);
  return code >= 0xC1 && code <= 0xDA;
}

enum ByteKind : uint8_t {
  kStrayByte,
  kUnshiftedLetter,
  kShiftedLetter,
  kAsciiSmallLetter,
  kSeparator,
  kSign,
  kDecoration,
  kByteKinds
};

constexpr ByteKind kind_of_byte(char c) {
  if (ascii::is_letter(c)) {
    return ascii::is_upper(c) ? kUnshiftedLetter : kAsciiSmallLetter;
  }
  if (is_shifted_letter(c)) {
    return kShiftedLetter;
  }
  if (c == ' ' || (c >= '\t' && c <= '\r') || c == kShiftedReturn || c == kShiftedSpace) {
    return kSeparator;
  }
  if (is_printable(c)) {
    return kSign;
  }
  const auto code = static_cast<uint8_t>(c);
  const bool is_graphic = code >= kFirstGraphic && code < kFirstGraphic + kUpperCharacters.size();
  return is_graphic || c == kCursorRight || kScreenCodes.find(c) != std::string_view::npos
             ? kDecoration
             : kStrayByte;
}

constexpr auto kByteKindOf = [] {
  std::array<ByteKind, 256> table{};
  for (size_t code = 0; code < table.size(); ++code) {
    table[code] = kind_of_byte(static_cast<char>(code));
  }
  return table;
}();

using Census = std::array<size_t, kByteKinds>;

// Stops at the stray byte that is one too many.
Census census_of(std::string_view bytes, size_t most_strays) {
  Census census{};
  for (const char c : bytes) {
    const ByteKind kind = kByteKindOf[static_cast<uint8_t>(c)];
    if (++census[kind] > most_strays && kind == kStrayByte) {
      break;
    }
  }
  return census;
}

// Text that was saved from memory starts with the address of a page, or of BASIC's first line.
std::string_view text_body(std::string_view bytes) {
  constexpr size_t kAddressSize = 2;
  const bool has_address = bytes.size() > kAddressSize && static_cast<uint8_t>(bytes[0]) <= 1;
  return ascii::trim_right(bytes.substr(has_address ? kAddressSize : 0), kTextPadding);
}

// PETSCII has its small letters where ASCII has capitals, and needs no line feeds.
bool is_ascii_text(std::string_view text) {
  const Census census = census_of(text, text.size());
  return census[kAsciiSmallLetter] > census[kUnshiftedLetter] + census[kShiftedLetter] ||
         (census[kShiftedLetter] == 0 && text.find('\n') != std::string_view::npos);
}

// Zero for a code that leaves no mark.
char32_t petscii_character(char c) {
  constexpr uint8_t kFirstRepeated = 0x60;
  constexpr uint8_t kUpperHalf = 0x80;
  constexpr std::u32string_view kSigns = U"£]↑←";
  const auto code = static_cast<uint8_t>(c);
  if (c == kShiftedReturn) {
    return U'\n';
  }
  if (c == kCursorRight) {
    return U' ';
  }
  if (c >= ' ' && c < '\\') {
    return static_cast<char32_t>(ascii::to_lower(c));
  }
  if (c >= '\\' && c <= '_') {
    return kSigns[code - '\\'];
  }
  // 0x60 to 0x7F repeat 0xC0 to 0xDF, and 0xE0 on repeat 0xA0 on.
  if (code >= kFirstRepeated && code < kUpperHalf) {
    return kUpperCharacters[code - kFirstRepeated + (kUpperCharacters.size() / 2)];
  }
  if (code >= kFirstGraphic) {
    return kUpperCharacters[(code - kFirstGraphic) % kUpperCharacters.size()];
  }
  return kScreenCodes.find(c) != std::string_view::npos ? 0 : utf8::kReplacement;
}

}  // namespace

std::string from_petscii(std::string_view name) {
  // Shifted letters are graphics in the upper-case set, so such a name was typed in the other.
  const bool has_two_cases = std::ranges::any_of(name, is_shifted_letter);
  std::string out;
  for (const char c : name) {
    if (is_shifted_letter(c)) {
      out += static_cast<char>(static_cast<unsigned char>(c) & 0x7FU);
    } else if (c == '\\') {
      out += "£";
    } else if (c == kShiftedSpace) {
      out += ' ';
    } else if (is_printable(c)) {
      out += has_two_cases ? ascii::to_lower(c) : c;
    } else {
      out += fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
  }
  return out;
}

bool is_commodore_text(std::string_view bytes) {
  constexpr size_t kBytesPerStray = 200;
  constexpr size_t kMostBytesPerLetter = 5;
  constexpr size_t kMostBytesPerWord = 25;
  constexpr size_t kMostDecorationsPerLetter = 2;
  const std::string_view text = text_body(bytes);
  const size_t most_strays = text.size() / kBytesPerStray;
  const Census census = census_of(text, most_strays);
  const size_t letters =
      census[kUnshiftedLetter] + census[kShiftedLetter] + census[kAsciiSmallLetter];
  // Blanks and rules can outweigh the words of a table.
  const size_t marks = letters + census[kSign];
  return census[kStrayByte] <= most_strays && letters > 1 &&
         letters * kMostBytesPerLetter >= marks &&
         census[kDecoration] <= letters * kMostDecorationsPerLetter &&
         census[kSeparator] >= std::max<size_t>(marks / kMostBytesPerWord, 1);
}

std::string from_commodore_text(std::string_view bytes) {
  std::string_view text = text_body(bytes);
  const bool is_ascii = is_ascii_text(text);
  std::string out;
  out.reserve(text.size());
  while (!text.empty()) {
    const char c = text.front();
    if (c == '\r' || c == '\n' || c == '\t' || c == '\f') {
      out += c == '\r' ? '\n' : c;
      text.remove_prefix(text.starts_with("\r\n") ? 2 : 1);
    } else if (is_ascii) {
      const char32_t character = utf8::take(text);
      utf8::append(out, utf8::is_control(character) ? utf8::kReplacement : character);
    } else {
      if (const char32_t character = petscii_character(c); character != 0) {
        utf8::append(out, character);
      }
      text.remove_prefix(1);
    }
  }
  return out;
}

}  // namespace relicfs::geos
