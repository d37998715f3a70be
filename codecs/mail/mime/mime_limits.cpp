#include "codecs/mail/mime/mime_limits.h"

#include <algorithm>

#include "codecs/mail/header/header.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

// GMime makes an object of each boundary and field.
constexpr size_t kMostObjects = 50'000;
constexpr size_t kMostParsedBytes = size_t{4} << 20U;
constexpr size_t kLongestParsedField = size_t{64} << 10U;
// In an address list it recurses on each colon, and may go over all of it again for each comma.
constexpr size_t kMostColons = 200;
constexpr size_t kMostListWork = 100'000'000;

struct FieldSize {
  size_t bytes = 0;
  size_t colons = 0;
  size_t commas = 0;

  size_t work() const { return bytes * commas; }
};

// The outermost header is read as that of a part, so only its MIME fields are parsed.
bool is_parsed_by_gmime(FieldKind kind, bool outermost) {
  return outermost ? kind == FieldKind::kContentType || kind == FieldKind::kDisposition
                   : kind != FieldKind::kOther;
}

}  // namespace

bool is_within_parser_limits(std::string_view message) {
  size_t objects = 0;
  size_t parsed_bytes = 0;
  size_t work = 0;
  FieldSize field;
  bool outermost = true;
  bool parsed = false;
  while (!message.empty()) {
    const std::string_view line = take_line(message);
    outermost &= !line.empty();
    if (line.empty() || !ascii::is_blank(line.front())) {
      const std::string_view name = field_name(line);
      objects += !name.empty() || line.starts_with("--") ? 1 : 0;
      parsed = is_parsed_by_gmime(kind_of_field(name), outermost);
      work += field.work();
      field = {};
    }
    if (parsed) {
      parsed_bytes += line.size();
      field.bytes += line.size();
      field.colons += static_cast<size_t>(std::ranges::count(line, ':'));
      field.commas += static_cast<size_t>(std::ranges::count(line, ','));
    }
    if (objects > kMostObjects || parsed_bytes > kMostParsedBytes ||
        field.bytes > kLongestParsedField || field.colons > kMostColons ||
        work + field.work() > kMostListWork) {
      return false;
    }
  }
  return true;
}

}  // namespace relicfs::mail
