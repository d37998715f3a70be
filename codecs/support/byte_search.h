#pragma once

// Finds the first of a kind of bytes, eight at a time.

#include <algorithm>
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

  // Each of one to seven bytes at least once, in no order.
  static EightBytes of_few(std::string_view bytes) {
    const size_t size = bytes.size();
    if (size < sizeof(uint32_t)) {
      const auto at = [&](size_t place) { return uint64_t{static_cast<uint8_t>(bytes[place])}; };
      return EightBytes((at(0) * kOnes << 16U) | (at(size / 2) << 8U) | at(size - 1));
    }
    uint32_t first = 0;
    uint32_t last = 0;
    std::memcpy(&first, bytes.data(), sizeof first);
    std::memcpy(&last, bytes.data() + size - sizeof last, sizeof last);
    return EightBytes(uint64_t{first} << 32U | last);
  }

  // With these bits set in each, so that one test serves for several bytes.
  EightBytes with(uint8_t bits) const { return EightBytes(word_ | (kOnes * bits)); }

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

  explicit EightBytes(uint64_t word) : word_(word) {}

  uint64_t word_ = 0;
};

// The number of bytes before the first that passes `test`, or of them all.
template <typename Test>
[[gnu::always_inline]] inline size_t length_before(std::string_view text, const Test& test) {
  constexpr size_t kStep = sizeof(uint64_t);
  if (text.size() < kStep) {
    if (text.empty() || test(EightBytes::of_few(text)) == 0) {
      return text.size();
    }
    size_t at = 0;
    while (test(EightBytes::of_few(text.substr(at, 1))) == 0) {
      ++at;
    }
    return at;
  }
  // The last eight may overlap some that have already failed.
  const size_t last = text.size() - kStep;
  for (size_t at = 0;; at = std::min(at + kStep, last)) {
    if (const uint64_t marks = test(EightBytes(text.data() + at))) {
      return at + EightBytes::first_of(marks);
    }
    if (at == last) {
      return text.size();
    }
  }
}

}  // namespace relicfs
