#pragma once

// How much memory a value keeps, for the cache's budget.

#include <string>
#include <string_view>
#include <utility>

#include "codecs/format.h"

namespace relicfs {

// The whole of one output file.
struct Rendered {
  explicit Rendered(std::string output) : bytes(std::move(output)) { bytes.shrink_to_fit(); }

  std::string bytes;
};

// Up to `length` bytes; none past the end.
inline std::string_view slice(std::string_view bytes, uint64_t offset, size_t length) {
  return offset < bytes.size() ? bytes.substr(offset, length) : std::string_view();
}

size_t footprint(const Rendered& rendered);
size_t footprint(const Decoded& decoded);
size_t footprint(const MessageText& message);
size_t footprint(const MessageParts& parts);

}  // namespace relicfs
