#include "codecs/bravo/user_cm.h"

#include <charconv>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::bravo {
namespace {

// Removes leading blanks and the number.
std::optional<uint32_t> take_number(std::string_view& text) {
  text = ascii::trim_left(text);
  uint32_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  text.remove_prefix(static_cast<size_t>(end - text.data()));
  return error == std::errc() ? std::optional(value) : std::nullopt;
}

// "0 TIMESROMAN 10 ...": the printed font comes first, then those for the screen.
void read_font_line(std::string_view line, UserSettings& settings) {
  constexpr uint32_t kLargestSize = 144;
  const std::optional<uint32_t> number = take_number(line);
  line = ascii::trim_left(line);
  const std::string_view family = line.substr(0, line.find_first_of(" \t0123456789"));
  line.remove_prefix(family.size());
  const uint32_t size = take_number(line).value_or(0);
  if (number && *number < settings.fonts.size() && !family.empty() && size > 0 &&
      size <= kLargestSize) {
    settings.fonts[*number] = {utf8::printable(family), size, true};
  }
}

// "... label = 2999"
void read_length(std::string_view line, std::string_view label, Micas& length) {
  constexpr Micas kPaperWidth = 21590;
  const size_t sign = line.find('=', line.find(label));
  if (sign != std::string_view::npos) {
    line.remove_prefix(sign + 1);
    const Micas value = take_number(line).value_or(0);
    length = value > 0 && value <= kPaperWidth ? value : length;
  }
}

}  // namespace

UserSettings read_user_cm(std::string_view bytes) {
  constexpr std::string_view kFontKey = "font:";
  UserSettings settings;
  if (bytes.starts_with(utf8::kByteOrderMark)) {
    bytes.remove_prefix(utf8::kByteOrderMark.size());
  }
  bool in_section = false;
  while (!bytes.empty()) {
    const std::string_view stored = bytes.substr(0, bytes.find_first_of(kLineEnds));
    bytes.remove_prefix(std::min(stored.size() + 1, bytes.size()));
    // User.cm was itself often edited with Bravo.
    const std::string line =
        ascii::lowered(ascii::trim(stored.substr(0, stored.find(kTrailerMark))));
    if (line.starts_with('[') && line.ends_with(']')) {
      in_section = line == "[bravo]";
    } else if (in_section && line.starts_with(kFontKey)) {
      read_font_line(std::string_view(line).substr(kFontKey.size()), settings);
    } else if (in_section && line.starts_with("tabs:")) {
      read_length(line, "tab", settings.tab_interval);
    } else if (in_section && line.starts_with("margins:")) {
      read_length(line, "left", settings.left);
      settings.first_line = settings.left;
      read_length(line, "paragraph", settings.first_line);
      read_length(line, "right", settings.right);
    }
  }
  return settings;
}

}  // namespace relicfs::bravo
