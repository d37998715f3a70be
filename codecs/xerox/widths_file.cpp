#include <algorithm>
#include <utility>

#include "codecs/support/ascii.h"
#include "codecs/support/byte_reader.h"
#include "codecs/support/footprint.h"
#include "codecs/xerox/widths.h"

namespace relicfs::xerox {
namespace {

constexpr size_t kWordSize = 2;

}  // namespace

WidthsFile::WidthsFile(std::string bytes) : bytes_(std::move(bytes)) {
  read_index();
}

void WidthsFile::read_index() {
  constexpr unsigned kEndOfIndex = 0;
  constexpr unsigned kNameEntry = 1;
  constexpr unsigned kWidthsEntry = 4;
  ByteReader index(bytes_);
  while (index.remaining() >= kWordSize) {
    const unsigned head = index.u16be();
    const unsigned type = head >> 12U;
    const size_t words = head & 0xFFFU;
    if (type == kEndOfIndex || words == 0) {
      return;
    }
    const std::string_view stored = index.take_up_to((words - 1) * kWordSize);
    if (type == kNameEntry) {
      read_name(stored);
    } else if (type == kWidthsEntry) {
      read_entry(stored);
    }
  }
}

void WidthsFile::read_name(std::string_view stored) {
  if (stored.size() > kWordSize) {
    ByteReader reader(stored);
    const auto code = static_cast<uint8_t>(reader.u16be());
    names_.push_back({code, std::string(reader.take_up_to(reader.u8()))});
  }
}

void WidthsFile::read_entry(std::string_view stored) {
  constexpr size_t kEntrySize = 16;
  constexpr size_t kBoundingBoxSize = 8;
  constexpr unsigned kFixedPitchFlag = 0x8000;
  if (stored.size() < kEntrySize) {
    return;
  }
  ByteReader reader(stored);
  Entry entry{reader.u8(), reader.u8(), reader.u8(), reader.u8(), reader.u16be()};
  const bool is_upright = reader.u16be() == 0;
  const uint64_t flags_at = (uint64_t{reader.u32be()} * kWordSize) + kBoundingBoxSize;
  if (!is_upright || entry.first > entry.last || flags_at + kWordSize > bytes_.size()) {
    return;
  }
  ByteReader data(bytes_);
  data.seek(static_cast<size_t>(flags_at));
  entry.is_fixed_pitch = (data.u16be() & kFixedPitchFlag) != 0;
  entry.start = data.position();
  const size_t count = entry.is_fixed_pitch ? 1 : entry.last - entry.first + 1;
  if (data.remaining() >= count * kWordSize) {
    entries_.push_back(entry);
  }
}

std::optional<CharacterWidths> WidthsFile::find(const FontRequest& font) const {
  const auto name = std::ranges::find_if(
      names_, [&](const Name& each) { return ascii::iequals(each.text, font.family); });
  if (name == names_.end()) {
    return std::nullopt;
  }
  // Some sizes were rounded to the nearest mica, and others down.
  const auto entry = std::ranges::find_if(entries_, [&](const Entry& each) {
    const int32_t excess = each.size - font.size.in_micas();
    return each.family_code == name->family_code && each.face == font.face &&
           (each.size == 0 || excess == 0 || excess == 1);
  });
  return entry == entries_.end() ? std::nullopt : std::optional(widths_of(*entry, font.size));
}

CharacterWidths WidthsFile::widths_of(const Entry& entry, TypeSize size) const {
  constexpr uint16_t kFirstThatIsNoWidth = 0x8000;
  ByteReader data(bytes_);
  CharacterWidths widths;
  for (size_t byte = entry.first; byte <= entry.last; ++byte) {
    data.seek(entry.start + (entry.is_fixed_pitch ? 0 : (byte - entry.first) * kWordSize));
    const uint16_t width = data.u16be();
    if (width < kFirstThatIsNoWidth) {
      widths[byte] = entry.size == 0 ? size.scale(width) : width;
    }
  }
  return widths;
}

size_t WidthsFile::heap_bytes() const {
  return relicfs::heap_bytes(bytes_, names_, entries_);
}

}  // namespace relicfs::xerox
