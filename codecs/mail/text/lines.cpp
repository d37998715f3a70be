#include "codecs/mail/text/lines.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

// Compiles to SSE2 or NEON. memmem is several times slower on needles this short.
using Block = signed char __attribute__((vector_size(16)));

Block block_at(const char* bytes) {
  Block block;
  std::memcpy(&block, bytes, sizeof block);
  return block;
}

bool any_set(Block block) {
  const auto halves = std::bit_cast<std::array<uint64_t, 2>>(block);
  return (halves[0] | halves[1]) != 0;
}

// The first line that begins with `prefix` after an LF that lies in [from, to).
size_t find_after_line_feed(std::string_view text, std::string_view prefix, size_t from,
                            size_t to) {
  for (size_t at = from; at < to; ++at) {
    if (text[at] == '\n' && text.substr(at + 1).starts_with(prefix)) {
      return at + 1;
    }
  }
  return kNowhere;
}

}  // namespace

std::string_view take_word(std::string_view& text) {
  const auto* const start = std::ranges::find_if(text, [](char c) { return !is_space(c); });
  const auto* const end = std::find_if(start, text.end(), [](char c) { return is_space(c); });
  text = {end, text.end()};
  return {start, end};
}

size_t find_line(std::string_view text, std::string_view prefix, size_t from) {
  if (from == 0 && text.starts_with(prefix)) {
    return 0;
  }
  const auto first = static_cast<signed char>(prefix.front());
  const auto last = static_cast<signed char>(prefix.back());
  const auto likely = [&](const char* bytes) {
    return (block_at(bytes) == '\n') & (block_at(bytes + 1) == first) &
           (block_at(bytes + prefix.size()) == last);
  };
  constexpr size_t kStep = 2 * sizeof(Block);
  size_t at = from == 0 ? 0 : from - 1;
  for (; at + prefix.size() + kStep <= text.size(); at += kStep) {
    if (any_set(likely(text.data() + at) | likely(text.data() + at + sizeof(Block)))) {
      if (const size_t line = find_after_line_feed(text, prefix, at, at + kStep);
          line != kNowhere) {
        return line;
      }
    }
  }
  return find_after_line_feed(text, prefix, at, text.size());
}

size_t find_any_case(std::string_view text, std::string_view word) {
  const auto found = std::ranges::search(text, word, {}, ascii::to_lower, ascii::to_lower);
  return found.empty() ? kNowhere : static_cast<size_t>(found.begin() - text.begin());
}

bool has_high_bytes(std::string_view text) {
  constexpr size_t kStep = 4 * sizeof(Block);
  Block bits{};
  for (; text.size() >= kStep; text.remove_prefix(kStep)) {
    const char* const bytes = text.data();
    bits |= (block_at(bytes) | block_at(bytes + sizeof(Block))) |
            (block_at(bytes + 2 * sizeof(Block)) | block_at(bytes + 3 * sizeof(Block)));
  }
  for (; text.size() >= sizeof(Block); text.remove_prefix(sizeof(Block))) {
    bits |= block_at(&text.front());
  }
  return any_set(bits < 0) || std::ranges::any_of(text, [](char c) { return (c & 0x80) != 0; });
}

void drop_carriage_returns(std::string& text) {
  const std::string_view stored = text;
  size_t kept = 0;
  for (size_t from = 0; from < stored.size();) {
    const size_t end = std::min(stored.find("\r\n", from), stored.size());
    std::memmove(text.data() + kept, stored.data() + from, end - from);
    kept += end - from;
    from = end + 1;
  }
  text.resize(kept);
}

}  // namespace relicfs::mail
