#include "fs/contents/spilled_copy.h"

#include <spdlog/spdlog.h>

#include <algorithm>

#include "codecs/support/utf8.h"

namespace relicfs {

void SpilledCopy::keep(Scratch& scratch, std::string_view bytes) try {
  constexpr size_t kSmallestSpilledOutput = size_t{1} << 20U;
  if (bytes.size() < kSmallestSpilledOutput || bytes.size() > scratch.budget() / 2 ||
      found_no_room_) {
    return;
  }
  std::call_once(created_, [&] {
    area_ = scratch.make_area();
    size_ = bytes.size();
    exists_ = true;
  });
  for (size_t start = 0; start < bytes.size(); start += Scratch::kBlockSize) {
    area_->put(start / Scratch::kBlockSize, bytes.substr(start, Scratch::kBlockSize));
  }
} catch (const std::system_error& error) {
  found_no_room_ = true;
  spdlog::debug("{}", utf8::printable(error.what()));
}

std::optional<std::string> SpilledCopy::read_copy(uint64_t offset, size_t length) const {
  if (!exists_ || offset >= size_) {
    return std::nullopt;
  }
  std::string bytes(static_cast<size_t>(std::min<uint64_t>(length, size_ - offset)), '\0');
  for (std::span<char> rest = bytes; !rest.empty();) {
    const auto into_block = static_cast<size_t>(offset % Scratch::kBlockSize);
    const size_t count = std::min(rest.size(), Scratch::kBlockSize - into_block);
    if (!area_->get(offset / Scratch::kBlockSize, into_block, rest.first(count))) {
      return std::nullopt;
    }
    offset += count;
    rest = rest.subspan(count);
  }
  return bytes;
}

}  // namespace relicfs
