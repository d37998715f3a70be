#pragma once

// The pieces of an address, by RFC 5322 and its forerunners.

#include <array>
#include <string_view>

#include "codecs/mail/text/lines.h"

namespace relicfs::mail {

// Bytes above 127 count, as in RFC 6532.
inline constexpr auto kAtomCharacters = [] {
  std::array<bool, 256> table{};
  for (size_t c = '!'; c < table.size(); ++c) {
    table[c] = std::string_view("()<>[]:;@\\,.\"\x7F").find(static_cast<char>(c)) == kNowhere;
  }
  return table;
}();

inline bool is_atom_character(char c) {
  return kAtomCharacters[static_cast<unsigned char>(c)];
}

bool is_dot_atom(std::string_view text);
bool is_domain(std::string_view text);
bool is_phrase(std::string_view text);

// `user@host`, and no more.
bool is_plain_address(std::string_view text);

// Each item is `user@host` or `Name <user@host>`, perhaps with a comment. Most lists are.
bool is_plain_list(std::string_view list);

// Just past the quoted string or comment that opens at `at`, or kNowhere if it never closes.
size_t end_of_enclosure(std::string_view text, size_t at);

// All of `text` is one quoted string or comment.
bool is_enclosed(std::string_view text, char opening);

// The first character at or after `at` that is wanted and lies in no quoted string, comment or
// atom.
template <typename Wanted>
size_t find_bare(std::string_view text, size_t at, Wanted wanted) {
  while (at < text.size()) {
    const char c = text[at];
    if (is_atom_character(c)) {
      ++at;
    } else if (wanted(c)) {
      return at;
    } else {
      at = c == '"' || c == '(' ? end_of_enclosure(text, at) : at + 1;
    }
  }
  return kNowhere;
}

struct HostMark {
  size_t at = kNowhere;
  size_t size = 0;
};

// The last "@", or the " at " of RFC 733.
HostMark find_host_mark(std::string_view text);

}  // namespace relicfs::mail
