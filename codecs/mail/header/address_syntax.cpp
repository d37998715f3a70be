#include "codecs/mail/header/address_syntax.h"

#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

// These give the end of what begins at `at`, or kNowhere if no such thing does.

size_t end_of_dot_atom(std::string_view text, size_t at) {
  while (true) {
    const size_t start = at;
    while (at < text.size() && is_atom_character(text[at])) {
      ++at;
    }
    if (at == start) {
      return kNowhere;
    }
    if (at == text.size() || text[at] != '.') {
      return at;
    }
    ++at;
  }
}

size_t end_of_plain_address(std::string_view text, size_t at) {
  at = end_of_dot_atom(text, at);
  return at < text.size() && text[at] == '@' ? end_of_dot_atom(text, at + 1) : kNowhere;
}

size_t end_of_phrase(std::string_view text) {
  size_t at = text.starts_with('.') ? kNowhere : 0;
  while (at < text.size()) {
    const char c = text[at];
    if (is_atom_character(c) || is_space(c) || c == '.') {
      ++at;
    } else if (c == '"' || c == '(') {
      at = end_of_enclosure(text, at);
    } else {
      break;
    }
  }
  return at;
}

size_t end_of_plain_item(std::string_view text) {
  if (const size_t end = end_of_plain_address(text, 0); end != kNowhere) {
    return end;
  }
  const size_t open = end_of_phrase(text);
  const size_t close =
      open < text.size() && text[open] == '<' ? end_of_plain_address(text, open + 1) : kNowhere;
  return close < text.size() && text[close] == '>' ? close + 1 : kNowhere;
}

}  // namespace

bool is_dot_atom(std::string_view text) {
  return end_of_dot_atom(text, 0) == text.size();
}

bool is_domain(std::string_view text) {
  return is_dot_atom(text) || (text.starts_with('[') && text.ends_with(']') &&
                               is_dot_atom(text.substr(1, text.size() - 2)));
}

bool is_phrase(std::string_view text) {
  return end_of_phrase(text) == text.size();
}

bool is_plain_address(std::string_view text) {
  return end_of_plain_address(text, 0) == text.size();
}

bool is_plain_list(std::string_view list) {
  for (size_t end = end_of_plain_item(list); end != kNowhere; end = end_of_plain_item(list)) {
    list = strip(list.substr(end));
    if (const size_t close = list.starts_with('(') ? end_of_enclosure(list, 0) : kNowhere;
        close != kNowhere) {
      list = strip(list.substr(close));
    }
    if (!list.starts_with(',')) {
      return list.empty();
    }
    list = strip(list.substr(1));
  }
  return false;
}

size_t end_of_enclosure(std::string_view text, size_t at) {
  const bool quoted = text[at] == '"';
  int depth = 1;
  while (++at < text.size()) {
    const char c = text[at];
    if (c == '\\') {
      ++at;
    } else if (c == (quoted ? '"' : ')') && --depth == 0) {
      return at + 1;
    } else if (c == '(' && !quoted) {
      ++depth;
    }
  }
  return kNowhere;
}

bool is_enclosed(std::string_view text, char opening) {
  return text.starts_with(opening) && end_of_enclosure(text, 0) == text.size();
}

HostMark find_host_mark(std::string_view text) {
  const auto may_start_mark = [](char c) { return c == '@' || is_space(c); };
  HostMark mark;
  for (size_t at = find_bare(text, 0, may_start_mark); at != kNowhere;
       at = find_bare(text, at + 1, may_start_mark)) {
    if (text[at] == '@') {
      mark = {.at = at, .size = 1};
    } else if (at + 3 < text.size() && is_space(text[at + 3]) &&
               ascii::iequals(text.substr(at + 1, 2), "at")) {
      mark = {.at = at, .size = 4};
    }
  }
  return mark;
}

}  // namespace relicfs::mail
