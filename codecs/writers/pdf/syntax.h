#pragma once

// PDF's numbers and strings. None depends on the locale.

#include <cstdint>
#include <string>
#include <string_view>

namespace relicfs::pdf {

// Appends a finite number, to two decimal places, and a blank.
void append_number(std::string& out, double value);

template <typename... Numbers>
void append_operation(std::string& out, std::string_view operation, Numbers... operands) {
  (append_number(out, static_cast<double>(operands)), ...);
  out += operation;
  out += '\n';
}

std::string number(double value);

// One byte inside a string's parentheses.
void append_string_byte(std::string& out, uint8_t byte);

// The hexadecimal digits of `text` in UTF-16, high byte first.
std::string utf16_digits(std::string_view text);

// A string for people to read, from any bytes.
std::string text_string(std::string_view text);

}  // namespace relicfs::pdf
