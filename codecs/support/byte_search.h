#pragma once

// Finds the first of a kind of bytes, eight at a time.

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace relicfs {

// Each test gives the high bit of every byte that passes it.
class EightBytes {
 public:
  explicit EightBytes(const char* bytes) { std::memcpy(&word_, bytes, sizeof word_); }
  explicit EightBytes(char repeated) : word_(kOnes * static_cast<uint8_t>(repeated)) {}

  // Both limits are below 0x80.
  uint64_t within(uint8_t first, uint8_t last) const {
    const uint64_t low = word_ & ~kHighBits;
    return (low + (kOnes * (0x80U - first))) & ~(low + (kOnes * (0x7FU - last))) & ~word_ &
           kHighBits;
  }
  uint64_t outside(uint8_t first, uint8_t last) const { return within(first, last) ^ kHighBits; }

  // The place of the first byte that passed; there is one.
  static size_t first_of(uint64_t marks) {
    constexpr bool kIsLittle = std::endian::native == std::endian::little;
    return static_cast<size_t>(kIsLittle ? std::countr_zero(marks) : std::countl_zero(marks)) / 8;
  }

 private:
  static constexpr uint64_t kOnes = 0x0101'0101'0101'0101;
  static constexpr uint64_t kHighBits = kOnes * 0x80;

  uint64_t word_ = 0;
};

// The number of bytes before the first that passes `test`, or of them all.
template <typename Test>
size_t length_before(std::string_view text, const Test& test) {
  constexpr size_t kStep = sizeof(uint64_t);
  size_t at = 0;
  for (; at + kStep <= text.size(); at += kStep) {
    if (const uint64_t marks = test(EightBytes(text.data() + at))) {
      return at + EightBytes::first_of(marks);
    }
  }
  if (at == text.size()) {
    return at;
  }
  if (at > 0) {
    // The last eight overlap some that have already failed.
    const uint64_t marks = test(EightBytes(text.data() + text.size() - kStep));
    return marks == 0 ? text.size() : text.size() - kStep + EightBytes::first_of(marks);
  }
  while (at < text.size() && test(EightBytes(text[at])) == 0) {
    ++at;
  }
  return at;
}

}  // namespace relicfs
