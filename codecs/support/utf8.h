#pragma once

#include <string>
#include <string_view>

namespace relicfs::utf8 {

constexpr char32_t kReplacement = 0xFFFD;
constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

// Whether it is a later byte of a character.
constexpr bool is_continuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

// Surrogates and values beyond Unicode are written as U+FFFD.
void append(std::string& out, char32_t character);

// Removes the first character from `text`, which is not empty. A byte that starts no valid
// sequence is removed alone and gives U+FFFD.
char32_t take(std::string_view& text);

bool is_valid(std::string_view text);

// `text` with U+FFFD for each invalid byte.
std::string repaired(std::string_view text);

// The longest start of valid `text` that has at most `limit` bytes and splits no character.
std::string_view clipped(std::string_view text, size_t limit);

// C0, DEL and C1, and the characters that break or reorder a line of other text.
bool is_control(char32_t character);

// One line that is safe on a terminal: controls and invalid bytes become \xNN.
std::string printable(std::string_view text);

}  // namespace relicfs::utf8
