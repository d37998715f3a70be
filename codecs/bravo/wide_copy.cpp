#include "codecs/bravo/wide_copy.h"

#include <algorithm>

#include "codecs/support/byte_reader.h"

namespace relicfs::bravo {
namespace {

constexpr std::string_view kLittleEndianMark = "\xFF\xFE";
constexpr std::string_view kBigEndianMark = "\xFE\xFF";
constexpr size_t kUnitSize = 2;

}  // namespace

uint64_t WideCopy::wide_offset(uint64_t offset) {
  return kLittleEndianMark.size() + (offset * kUnitSize);
}

bool WideCopy::is_one(const Input& input) {
  return input.source.size() % kUnitSize == 0 &&
         (input.head.starts_with(kLittleEndianMark) || input.head.starts_with(kBigEndianMark));
}

WideCopy::WideCopy(const Input& wide) : wide_(wide), head_(read(0, Input::kHeadSize)) {}

uint64_t WideCopy::size() const {
  return (wide_.source.size() - kLittleEndianMark.size()) / kUnitSize;
}

void WideCopy::read_into(uint64_t offset, std::span<char> out) const {
  // Like any byte beyond ASCII, it is reported as being in no Alto font.
  constexpr uint16_t kForeign = 0xFF;
  const std::string units = wide_.source.read(wide_offset(offset), out.size() * kUnitSize);
  const bool is_little_endian = wide_.head.starts_with(kLittleEndianMark);
  ByteReader reader(units);
  for (char& byte : out) {
    byte =
        static_cast<char>(std::min(is_little_endian ? reader.u16le() : reader.u16be(), kForeign));
  }
}

}  // namespace relicfs::bravo
