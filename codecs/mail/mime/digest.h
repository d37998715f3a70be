#pragma once

// Digests, which hold a list's articles between rules of hyphens (RFC 1153 and RFC 934).

#include <string>
#include <string_view>
#include <vector>

namespace relicfs::mail {

// The first `most` articles, each with its header; none if the message is no digest.
std::vector<std::string_view> find_articles(std::string_view subject, std::string_view body,
                                            size_t most);

inline bool is_digest(std::string_view subject, std::string_view body) {
  return !find_articles(subject, body, 1).empty();
}

// Without the "- " that RFC 934 puts before a line that begins with a hyphen.
std::string unstuffed(std::string_view article);

}  // namespace relicfs::mail
