#pragma once

// Character tests that do not depend on the locale.

#include <algorithm>
#include <string>
#include <string_view>

namespace relicfs::ascii {

constexpr std::string_view kWhitespace = " \t\r\n";

constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}
constexpr bool is_upper(char c) {
  return c >= 'A' && c <= 'Z';
}
constexpr bool is_lower(char c) {
  return c >= 'a' && c <= 'z';
}
constexpr bool is_letter(char c) {
  return is_upper(c) || is_lower(c);
}
constexpr bool is_alnum(char c) {
  return is_letter(c) || is_digit(c);
}
constexpr bool is_blank(char c) {
  return c == ' ' || c == '\t';
}
constexpr char to_lower(char c) {
  return is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c;
}

inline std::string lowered(std::string_view text) {
  std::string result(text);
  std::ranges::transform(result, result.begin(), to_lower);
  return result;
}

constexpr bool iequals(std::string_view left, std::string_view right) {
  return std::ranges::equal(left, right, {}, to_lower, to_lower);
}
// Below, at or above zero, as by strcasecmp.
constexpr int icompare(std::string_view left, std::string_view right) {
  const size_t common = std::min(left.size(), right.size());
  for (size_t at = 0; at < common; ++at) {
    if (left[at] != right[at] && to_lower(left[at]) != to_lower(right[at])) {
      return static_cast<unsigned char>(to_lower(left[at])) -
             static_cast<unsigned char>(to_lower(right[at]));
    }
  }
  return static_cast<int>(left.size()) - static_cast<int>(right.size());
}
// The order that keeps texts which differ only in letter case together.
constexpr bool iless(std::string_view left, std::string_view right) {
  return icompare(left, right) < 0;
}
constexpr bool istarts_with(std::string_view text, std::string_view prefix) {
  return iequals(text.substr(0, prefix.size()), prefix);
}
constexpr bool iends_with(std::string_view text, std::string_view suffix) {
  return text.size() >= suffix.size() && iequals(text.substr(text.size() - suffix.size()), suffix);
}

constexpr std::string_view trim_left(std::string_view text, std::string_view set = kWhitespace) {
  return text.substr(std::min(text.find_first_not_of(set), text.size()));
}
constexpr std::string_view trim_right(std::string_view text, std::string_view set = kWhitespace) {
  return text.substr(0, text.find_last_not_of(set) + 1);
}
constexpr std::string_view trim(std::string_view text, std::string_view set = kWhitespace) {
  return trim_right(trim_left(text, set), set);
}

}  // namespace relicfs::ascii
