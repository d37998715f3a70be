#include "codecs/writers/html/url.h"

#include <algorithm>
#include <array>

#include "codecs/support/ascii.h"

namespace relicfs::html {
namespace {

constexpr std::string_view kPathMarks = "/-._~!$&()*+,;=@";
constexpr std::string_view kUrlMarks = "/-._~!$&()*+,;=@:?#[]";

bool starts_with_percent_escape(std::string_view text) {
  return text.size() >= 3 && text[0] == '%' &&
         ascii::trim_left(text.substr(1, 2), "0123456789abcdefABCDEF").empty();
}

std::string percent_encoded(std::string_view text, std::string_view kept_marks) {
  constexpr std::string_view kHex = "0123456789ABCDEF";
  std::string out;
  for (; !text.empty(); text.remove_prefix(1)) {
    const char c = text.front();
    if (ascii::is_alnum(c) || kept_marks.find(c) != std::string_view::npos ||
        starts_with_percent_escape(text)) {
      out += c;
    } else {
      const auto byte = static_cast<uint8_t>(c);
      out += {'%', kHex[byte >> 4U], kHex[byte & 0xFU]};
    }
  }
  return out;
}

// Browsers drop controls from a URL, which could join the halves of a forbidden scheme.
bool holds_control(std::string_view target) {
  return std::ranges::any_of(target, [](uint8_t byte) { return byte < ' ' || byte == 0x7F; });
}

bool has_allowed_scheme(std::string_view target) {
  constexpr std::array<std::string_view, 4> kSchemes = {"http://", "https://", "ftp://", "mailto:"};
  return std::ranges::any_of(
      kSchemes, [&](std::string_view scheme) { return ascii::istarts_with(target, scheme); });
}

std::optional<std::string> relative_url(std::string_view target) {
  std::string path(target);
  std::ranges::replace(path, '\\', '/');
  const bool has_scheme = path.find(':') < path.find('/');
  if (path.empty() || path.front() == '/' || has_scheme || holds_control(path)) {
    return std::nullopt;
  }
  // The page lies one folder below its source.
  return "../" + percent_encoded(path, kPathMarks);
}

}  // namespace

std::optional<std::string> link_url(const Link& link) {
  const std::string_view target = ascii::trim(link.target);
  if (holds_control(target)) {
    return std::nullopt;
  }
  if (has_allowed_scheme(target) || target.starts_with('#')) {
    return percent_encoded(target, kUrlMarks);
  }
  const std::string_view path = target.substr(0, target.find('#'));
  std::optional<std::string> url = relative_url(path);
  if (url) {
    *url += link.is_document ? "/document.html" : "";
    *url += percent_encoded(target.substr(path.size()), kUrlMarks);
  }
  return url;
}

std::optional<std::string> picture_url(const Link& link) {
  return relative_url(ascii::trim(link.target));
}

}  // namespace relicfs::html
