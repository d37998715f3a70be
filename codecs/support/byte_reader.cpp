#include "codecs/support/byte_reader.h"

#include <fmt/format.h>

#include "codecs/support/errors.h"

namespace relicfs {

uint16_t ByteReader::u16le() {
  require(2);
  const unsigned low = u8();
  return static_cast<uint16_t>(low | unsigned{u8()} << 8U);
}

uint16_t ByteReader::u16be() {
  require(2);
  const unsigned high = u8();
  return static_cast<uint16_t>(high << 8U | u8());
}

uint32_t ByteReader::u32le() {
  require(4);
  const uint32_t low = u16le();
  return low | uint32_t{u16le()} << 16U;
}

uint32_t ByteReader::u32be() {
  require(4);
  const uint32_t high = u16be();
  return high << 16U | u16be();
}

bool ByteReader::consume(std::string_view expected) {
  if (!rest().starts_with(expected)) {
    return false;
  }
  position_ += expected.size();
  return true;
}

void ByteReader::seek(size_t position) {
  if (position > bytes_.size()) {
    fail_short(position - position_);
  }
  position_ = position;
}

ByteReader ByteReader::section(size_t count) {
  const uint64_t start = file_offset();
  return ByteReader(take(count), start);
}

void ByteReader::fail_short(size_t count) const {
  throw FormatError(file_offset(), fmt::format("the data ends early: {} bytes needed, {} left",
                                               count, remaining()));
}

}  // namespace relicfs
