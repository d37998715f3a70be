#pragma once

// Searches of text by line. Every byte of a mailbox passes through them.

#include <string>
#include <string_view>

namespace relicfs::mail {

constexpr size_t kNowhere = std::string_view::npos;

// Removes the first line from `text`, and gives it without its LF.
inline std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(line.size() + (line.size() < text.size() ? 1 : 0));
  return line;
}

inline std::string_view first_line(std::string_view text) {
  return take_line(text);
}

// NUL counts, because it pads lines in copies from VMS.
constexpr bool is_space(char c) {
  return c <= ' ' && (c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == '\0');
}

// ascii::trim without a library call for each character.
constexpr std::string_view strip(std::string_view text) {
  while (!text.empty() && is_space(text.front())) {
    text.remove_prefix(1);
  }
  while (!text.empty() && is_space(text.back())) {
    text.remove_suffix(1);
  }
  return text;
}

// Removes the first run of characters other than white space from `text`.
std::string_view take_word(std::string_view& text);

// Where `part`, which is a piece of `text`, begins.
inline size_t position_in(std::string_view text, std::string_view part) {
  return static_cast<size_t>(part.data() - text.data());
}

// The first line at or after `from` that begins with `prefix`, which is not empty.
size_t find_line(std::string_view text, std::string_view prefix, size_t from = 0);

// The same, and several times faster where few lines hold the prefix's first character.
size_t find_rare_line(std::string_view text, std::string_view prefix, size_t from = 0);

// Like find(), but fast also where the word's first character is common. `word` is not empty.
size_t find_word(std::string_view text, std::string_view word);

// Like find(), in any letter case.
size_t find_any_case(std::string_view text, std::string_view word);

bool has_high_bytes(std::string_view text);

// Turns each CRLF into LF.
void drop_carriage_returns(std::string& text);

// `text` with a byte for each `mark` that two hexadecimal digits follow.
std::string without_hex_escapes(std::string_view text, char mark);

}  // namespace relicfs::mail
