#include "codecs/alto/plain_text.h"

#include <algorithm>
#include <cstdint>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::alto {
namespace {

constexpr bool is_layout(char c) {
  return c == '\r' || c == '\n' || c == '\t' || c == '\f';
}

std::string_view without_padding(std::string_view bytes) {
  return ascii::trim_right(bytes, std::string_view("\0", 1));
}

char32_t character_of(char c) {
  constexpr char32_t kControlPictures = 0x2400;
  const auto code = static_cast<uint8_t>(c);
  if (c == '_' || c == '^') {
    return c == '_' ? U'←' : U'↑';
  }
  if (code > '~') {
    return utf8::kReplacement;
  }
  return code < ' ' && !is_layout(c) ? kControlPictures + code : code;
}

}  // namespace

bool is_alto_text(std::string_view bytes) {
  // Text has a control code here and there, as in a macro, but next to never a NUL or a high byte.
  constexpr size_t kBytesPerControl = 20;
  constexpr size_t kBytesPerStray = 200;
  constexpr size_t kMostBytesPerWord = 100;
  const std::string_view text = without_padding(bytes);
  size_t controls = 0;
  size_t strays = 0;
  size_t separators = 0;
  for (const char c : text) {
    const auto code = static_cast<uint8_t>(c);
    if (c == ' ' || is_layout(c)) {
      ++separators;
    } else if (code == 0 || code > '~') {
      if (++strays > text.size() / kBytesPerStray) {
        return false;
      }
    } else if (code < ' ') {
      ++controls;
    }
  }
  return controls <= text.size() / kBytesPerControl &&
         separators > text.size() / kMostBytesPerWord && std::ranges::any_of(text, ascii::is_alnum);
}

std::string from_alto_text(std::string_view bytes) {
  std::string out;
  out.reserve(bytes.size());
  for (std::string_view text = without_padding(bytes); !text.empty();
       text.remove_prefix(text.starts_with("\r\n") ? 2 : 1)) {
    utf8::append(out, text.front() == '\r' ? U'\n' : character_of(text.front()));
  }
  return out;
}

}  // namespace relicfs::alto
