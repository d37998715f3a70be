#include "codecs/mail/text/lines.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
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

constexpr size_t kWideStep = 4 * sizeof(Block);

template <typename Test>
bool any_in_step(const char* bytes, Test test) {
  return any_set((test(bytes) | test(bytes + sizeof(Block))) |
                 (test(bytes + 2 * sizeof(Block)) | test(bytes + 3 * sizeof(Block))));
}

// The first line that begins with `prefix` after an LF that lies in [from, to).
size_t find_after_line_feed(std::string_view text, std::string_view prefix, size_t from,
                            size_t to) {
  const std::string_view searched = text.substr(0, to);
  for (size_t at = searched.find('\n', from); at != kNowhere; at = searched.find('\n', at + 1)) {
    if (text.substr(at + 1).starts_with(prefix)) {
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
  size_t at = from == 0 ? 0 : from - 1;
  for (; at + prefix.size() + kWideStep <= text.size(); at += kWideStep) {
    if (any_in_step(text.data() + at, likely)) {
      if (const size_t line = find_after_line_feed(text, prefix, at, at + kWideStep);
          line != kNowhere) {
        return line;
      }
    }
  }
  return find_after_line_feed(text, prefix, at, text.size());
}

size_t find_rare_line(std::string_view text, std::string_view prefix, size_t from) {
  for (size_t at = text.find(prefix.front(), from); at != kNowhere;
       at = text.find(prefix.front(), text.find('\n', at))) {
    if ((at == 0 || text[at - 1] == '\n') && text.substr(at).starts_with(prefix)) {
      return at;
    }
  }
  return kNowhere;
}

size_t find_word(std::string_view text, std::string_view word) {
  const auto first = static_cast<signed char>(word.front());
  const auto last = static_cast<signed char>(word.back());
  const auto likely = [&](const char* bytes) {
    return (block_at(bytes) == first) & (block_at(bytes + word.size() - 1) == last);
  };
  size_t at = 0;
  for (; at + word.size() + kWideStep <= text.size(); at += kWideStep) {
    if (any_in_step(text.data() + at, likely)) {
      if (const size_t found = text.substr(at, kWideStep + word.size() - 1).find(word);
          found != kNowhere) {
        return at + found;
      }
    }
  }
  return text.find(word, at);
}

size_t find_any_case(std::string_view text, std::string_view word) {
  const auto found = std::ranges::search(text, word, {}, ascii::to_lower, ascii::to_lower);
  return found.empty() ? kNowhere : static_cast<size_t>(found.begin() - text.begin());
}

bool has_high_bytes(std::string_view text) {
  Block bits{};
  for (; text.size() >= kWideStep; text.remove_prefix(kWideStep)) {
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

std::string without_hex_escapes(std::string_view text, char mark) {
  std::string bytes;
  for (size_t at = 0; at < text.size(); ++at) {
    const char* const digits = text.data() + at + 1;
    uint8_t byte = 0;
    if (text[at] == mark && at + 2 < text.size() &&
        std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
      bytes += static_cast<char>(byte);
      at += 2;
    } else {
      bytes += text[at];
    }
  }
  return bytes;
}

}  // namespace relicfs::mail
