#include "codecs/support/utf8.h"

#include <fmt/format.h>

#include <array>
#include <cstdint>

namespace relicfs::utf8 {
namespace {

constexpr char32_t kLastCharacter = 0x10FFFF;
constexpr unsigned kBitsPerContinuation = 6;
// Indexed by the number of continuation bytes.
constexpr std::array<char32_t, 4> kSmallestValue = {0, 0x80, 0x800, 0x10000};
constexpr std::array<uint8_t, 4> kLeadMark = {0x00, 0xC0, 0xE0, 0xF0};

bool is_scalar(char32_t value) {
  return value <= kLastCharacter && (value < 0xD800 || value > 0xDFFF);
}

struct Sequence {
  char32_t character = kReplacement;
  size_t length = 1;
  bool valid = false;
};

Sequence first_sequence(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text.front());
  if (lead < 0x80) {
    return {lead, 1, true};
  }
  size_t following = kLeadMark.size() - 1;
  while (lead < kLeadMark[following]) {
    --following;
  }
  if (following == 0 || text.size() <= following) {
    return {};
  }
  char32_t value = lead - kLeadMark[following];
  for (const char byte : text.substr(1, following)) {
    if (!is_continuation(byte)) {
      return {};
    }
    value = value << kBitsPerContinuation | (static_cast<uint8_t>(byte) & 0x3FU);
  }
  if (value < kSmallestValue[following] || !is_scalar(value)) {
    return {};
  }
  return {value, following + 1, true};
}

}  // namespace

void append(std::string& out, char32_t character) {
  if (!is_scalar(character)) {
    character = kReplacement;
  }
  size_t following = kSmallestValue.size() - 1;
  while (character < kSmallestValue[following]) {
    --following;
  }
  out += static_cast<char>(kLeadMark[following] | character >> (kBitsPerContinuation * following));
  while (following-- > 0) {
    out += static_cast<char>(0x80U | (character >> (kBitsPerContinuation * following) & 0x3FU));
  }
}

char32_t take(std::string_view& text) {
  const Sequence sequence = first_sequence(text);
  text.remove_prefix(sequence.length);
  return sequence.character;
}

bool is_valid(std::string_view text) {
  while (!text.empty()) {
    const Sequence sequence = first_sequence(text);
    if (!sequence.valid) {
      return false;
    }
    text.remove_prefix(sequence.length);
  }
  return true;
}

std::string repaired(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    append(result, take(text));
  }
  return result;
}

std::string_view clipped(std::string_view text, size_t limit) {
  if (text.size() <= limit) {
    return text;
  }
  while (limit > 0 && is_continuation(text[limit])) {
    --limit;
  }
  return text.substr(0, limit);
}

bool is_control(char32_t character) {
  const bool separator_or_override = character >= 0x2028 && character <= 0x202E;
  const bool isolate = character >= 0x2066 && character <= 0x2069;
  return character < 0x20 || (character >= 0x7F && character <= 0x9F) || separator_or_override ||
         isolate;
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const Sequence sequence = first_sequence(text);
    const std::string_view bytes = text.substr(0, sequence.length);
    if (sequence.valid && !is_control(sequence.character)) {
      result += bytes;
    } else {
      for (const char byte : bytes) {
        result += fmt::format("\\x{:02x}", static_cast<uint8_t>(byte));
      }
    }
    text.remove_prefix(sequence.length);
  }
  return result;
}

}  // namespace relicfs::utf8
