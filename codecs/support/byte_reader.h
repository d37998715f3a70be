#pragma once

#include <cstdint>
#include <string_view>

namespace relicfs {

// The bounded stream that parsers read through. Reading past the end throws FormatError.
class ByteReader {
 public:
  // `origin` is where `bytes` lie in the source file, so that messages can name the byte.
  explicit ByteReader(std::string_view bytes, uint64_t origin = 0)
      : bytes_(bytes), origin_(origin) {}

  bool at_end() const { return position_ == bytes_.size(); }
  size_t remaining() const { return bytes_.size() - position_; }
  size_t position() const { return position_; }
  uint64_t file_offset() const { return origin_ + position_; }
  std::string_view rest() const { return bytes_.substr(position_); }

  uint8_t peek() const {
    require(1);
    return static_cast<uint8_t>(bytes_[position_]);
  }
  uint8_t u8() {
    const uint8_t value = peek();
    ++position_;
    return value;
  }
  uint16_t u16le();
  uint16_t u16be();
  uint32_t u32le();
  uint32_t u32be();

  std::string_view take(size_t count) {
    require(count);
    position_ += count;
    return bytes_.substr(position_ - count, count);
  }
  // Fewer bytes at the end, for salvaging what a cut file still holds.
  std::string_view take_up_to(size_t count) {
    return take(count < remaining() ? count : remaining());
  }
  // Steps over `expected` if that comes next.
  bool consume(std::string_view expected);
  void skip(size_t count) { take(count); }
  void seek(size_t position);
  // A reader of the next `count` bytes alone, which this one steps over.
  ByteReader section(size_t count);

 private:
  void require(size_t count) const {
    if (count > remaining()) {
      fail_short(count);
    }
  }
  [[noreturn]] void fail_short(size_t count) const;

  std::string_view bytes_;
  uint64_t origin_;
  size_t position_ = 0;
};

}  // namespace relicfs
