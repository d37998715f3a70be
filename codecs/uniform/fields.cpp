#include "codecs/uniform/fields.h"

#include <charconv>

#include "codecs/support/ascii.h"

namespace relicfs::uniform {

std::optional<int32_t> read_number(ByteReader& reader) {
  std::string_view rest = ascii::trim_left(reader.rest(), " ");
  if (rest.size() > 1 && rest[0] == '+' && ascii::is_digit(rest[1])) {
    rest.remove_prefix(1);
  }
  int32_t value = 0;
  const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), value);
  if (error != std::errc{}) {
    return std::nullopt;
  }
  reader.skip(static_cast<size_t>(end - reader.rest().data()));
  return value;
}

bool read_mark(ByteReader& reader, std::string_view mark) {
  const std::string_view rest = ascii::trim_left(reader.rest(), " ");
  if (!rest.starts_with(mark)) {
    return false;
  }
  reader.skip(reader.remaining() - rest.size() + mark.size());
  return true;
}

std::optional<int32_t> read_field(ByteReader& reader, std::string_view mark) {
  ByteReader ahead = reader;
  const auto value = read_number(ahead);
  if (!value || !read_mark(ahead, mark)) {
    return std::nullopt;
  }
  reader = ahead;
  return value;
}

std::optional<NumberPair> read_pair(ByteReader& reader, std::string_view mark) {
  ByteReader ahead = reader;
  const auto x = read_field(ahead, ",");
  const auto y = x ? read_field(ahead, mark) : std::nullopt;
  if (!y) {
    return std::nullopt;
  }
  reader = ahead;
  return NumberPair{*x, *y};
}

}  // namespace relicfs::uniform
