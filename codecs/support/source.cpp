#include "codecs/support/source.h"

#include <fmt/format.h>

#include <algorithm>

#include "codecs/support/errors.h"

namespace relicfs {

std::string Source::read(uint64_t offset, size_t length) const {
  if (offset >= size()) {
    return {};
  }
  std::string bytes(std::min<uint64_t>(length, size() - offset), '\0');
  read_into(offset, bytes);
  return bytes;
}

std::string Source::read_all(size_t limit) const {
  if (size() > limit) {
    throw FormatError(
        limit, fmt::format("the file has {} bytes; the limit for its format is {}", size(), limit));
  }
  return read(0, limit);
}

void MemorySource::read_into(uint64_t offset, std::span<char> out) const {
  if (offset > bytes_.size() || out.size() > bytes_.size() - offset) {
    throw SourceChanged();
  }
  bytes_.copy(out.data(), out.size(), offset);
}

}  // namespace relicfs
