#pragma once

// All that is asked of GMime. It never sees a message or an address: its parsers for those recurse
// without a limit. Nor does it convert text, where it would go by the locale and hide failures.

#include <map>
#include <string>
#include <string_view>

namespace relicfs::mail {

// Of a longer field, only this much is parsed.
constexpr size_t kLongestMimeField = size_t{4} << 10U;

struct MimeParameter {
  // Joined and unescaped, but not converted.
  std::string bytes;
  // As RFC 2231 names it; mostly empty.
  std::string charset;
};

struct MimeField {
  // In lower case: `text/plain`. Empty for a disposition.
  std::string type;
  // By their names in lower case.
  std::map<std::string, MimeParameter> parameters;
};

// These take a field's value as UTF-8.
MimeField parse_content_type(std::string_view value);
MimeField parse_disposition(std::string_view value);

std::string decode_base64(std::string_view text);
std::string decode_quoted_printable(std::string_view text);

}  // namespace relicfs::mail
