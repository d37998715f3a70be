#include "codecs/writers/pdf/syntax.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "codecs/support/utf8.h"

namespace relicfs::pdf {

void append_number(std::string& out, double value) {
  // Readers refuse integers of more than 32 bits.
  constexpr double kLargest = 1e9;
  const int64_t signed_hundredths = std::llround(std::clamp(value, -kLargest, kLargest) * 100);
  const int64_t hundredths = std::abs(signed_hundredths);
  if (signed_hundredths < 0) {
    out += '-';
  }
  const fmt::format_int whole(hundredths / 100);
  out.append(whole.data(), whole.size());
  if (hundredths % 100 != 0) {
    out += '.';
    out += static_cast<char>('0' + (hundredths / 10 % 10));
    out += static_cast<char>('0' + (hundredths % 10));
  }
  out += ' ';
}

std::string number(double value) {
  std::string out;
  append_number(out, value);
  return out;
}

void append_string_byte(std::string& out, uint8_t byte) {
  if (byte == '\r') {
    out += "\\r";
    return;
  }
  if (byte == '(' || byte == ')' || byte == '\\') {
    out += '\\';
  }
  out += static_cast<char>(byte);
}

std::string utf16_digits(std::string_view text) {
  constexpr char32_t kFirstPair = 0x10000;
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string digits;
  const auto append_unit = [&](char32_t unit) {
    for (const unsigned shift : {12U, 8U, 4U, 0U}) {
      digits += kDigits[unit >> shift & 0xFU];
    }
  };
  while (!text.empty()) {
    const char32_t character = utf8::take(text);
    if (character >= kFirstPair) {
      append_unit(0xD800U + ((character - kFirstPair) >> 10U));
      append_unit(0xDC00U + (character & 0x3FFU));
    } else {
      append_unit(utf8::is_control(character) ? utf8::kReplacement : character);
    }
  }
  return digits;
}

std::string text_string(std::string_view text) {
  return "<FEFF" + utf16_digits(text) + ">";
}

}  // namespace relicfs::pdf
