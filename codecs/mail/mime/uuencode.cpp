#include "codecs/mail/mime/uuencode.h"

#include <algorithm>

#include "codecs/mail/text/lines.h"

// GMime's decoder counts characters across lines, so it garbles all that follows a line whose
// trailing blanks a mailer removed. That befell most old files.

namespace relicfs::mail {
namespace {

constexpr std::string_view kBeginMark = "begin ";
constexpr size_t kFullLineBytes = 45;

unsigned sextet(std::string_view line, size_t at) {
  return at < line.size() ? static_cast<unsigned>(line[at] - ' ') & 0x3FU : 0;
}

size_t characters_for(size_t bytes) {
  return 1 + (bytes + 2) / 3 * 4;
}

bool is_data_line(std::string_view line) {
  // Some encoders add a check character or two, of any kind.
  constexpr size_t kMostExtra = 2;
  const size_t size = characters_for(sextet(line, 0));
  return line.size() <= size + kMostExtra &&
         std::ranges::all_of(line.substr(0, size), [](char c) { return c >= ' ' && c <= '`'; });
}

// Empty unless `line` is `begin MODE NAME`.
std::string_view name_in_begin_line(std::string_view line) {
  take_word(line);
  const std::string_view mode = take_word(line);
  const bool is_mode = mode.size() >= 3 && mode.find_first_not_of("01234567") == kNowhere;
  return is_mode ? strip(line) : "";
}

}  // namespace

size_t find_uuencoded(std::string_view text) {
  size_t at = find_line(text, kBeginMark);
  for (; at != kNowhere; at = find_line(text, kBeginMark, at + 1)) {
    std::string_view rest = text.substr(at);
    const std::string_view name = name_in_begin_line(take_line(rest));
    const std::string_view data = first_line(rest);
    const size_t bytes = sextet(data, 0);
    if (!name.empty() && bytes > 0 && is_data_line(data) &&
        (bytes == kFullLineBytes ||
         find_line(rest.substr(0, data.size() + 8), "end") != kNowhere)) {
      break;
    }
  }
  return at;
}

UuencodedFile take_uuencoded(std::string_view& text, size_t most_bytes) {
  UuencodedFile file{.name = name_in_begin_line(take_line(text))};
  while (!text.empty() && file.bytes.size() <= most_bytes && is_data_line(first_line(text)) &&
         strip(first_line(text)) != "end") {
    const std::string_view line = take_line(text);
    const size_t count = sextet(line, 0);
    file.complete |= line.starts_with('`');
    for (size_t index = 0; index < count; ++index) {
      const size_t at = 1 + index / 3 * 4 + index % 3;
      const unsigned pair = sextet(line, at) << 6U | sextet(line, at + 1);
      file.bytes += static_cast<char>(pair >> (4 - index % 3 * 2));
    }
  }
  file.complete |= strip(first_line(text)) == "end";
  return file;
}

}  // namespace relicfs::mail
