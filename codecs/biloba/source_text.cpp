#include "codecs/biloba/source_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "codecs/support/ascii.h"
#include "codecs/support/errors.h"
#include "codecs/support/utf8.h"

namespace relicfs::biloba {
namespace {

constexpr std::string_view kFallbackCharset = "windows-1252";

struct Encoding {
  std::string_view mark;
  std::string_view name;
};

// The mark of UTF-32LE starts with that of UTF-16LE.
constexpr std::array kMarkedEncodings{
    Encoding{utf8::kByteOrderMark, "utf-8"}, Encoding{{"\xFF\xFE\0\0", 4}, "utf-32le"},
    Encoding{{"\0\0\xFE\xFF", 4}, "utf-32be"}, Encoding{"\xFF\xFE", "utf-16le"},
    Encoding{"\xFE\xFF", "utf-16be"}};

// Two Latin characters of UTF-16, whose zero bytes start at `zero`.
bool starts_as_utf16(std::string_view bytes, size_t zero) {
  return bytes.size() >= 4 && bytes[zero] == 0 && bytes[zero + 2] == 0 && bytes[1 - zero] != 0 &&
         bytes[3 - zero] != 0;
}

// One stray byte must not turn every accent of a UTF-8 file into two other letters.
bool is_mostly_utf8(std::string_view bytes) {
  size_t sequences = 0;
  size_t strays = 0;
  while (!bytes.empty()) {
    const size_t size = bytes.size();
    const char32_t character = utf8::take(bytes);
    if (size - bytes.size() > 1) {
      ++sequences;
    } else if (character == utf8::kReplacement) {
      ++strays;
    }
  }
  return sequences >= strays;
}

// Western text has accents here and there; other scripts have whole words of high bytes.
void check_western(std::string_view bytes, Report& report) {
  constexpr int kLongestWesternRun = 3;
  // Ellipses, bullets, dashes and hard spaces do come in rows.
  constexpr std::string_view kRepeatedSigns = "\x85\x95\x96\x97\xA0\xAF\xB7";
  const auto is_high = [&](char c, bool) {
    return static_cast<unsigned char>(c) >= 0x80 &&
           kRepeatedSigns.find(c) == std::string_view::npos;
  };
  const auto run = std::search_n(bytes.begin(), bytes.end(), kLongestWesternRun + 1, true, is_high);
  if (run != bytes.end()) {
    report.lose(static_cast<uint64_t>(run - bytes.begin()),
                "the text is read as windows-1252 but does not look like it; the charset setting "
                "names another");
  }
}

Encoding encoding_of(std::string_view bytes, const CharsetChoice& setting) {
  for (const Encoding& encoding : kMarkedEncodings) {
    if (bytes.starts_with(encoding.mark)) {
      return encoding;
    }
  }
  if (starts_as_utf16(bytes, 0) || starts_as_utf16(bytes, 1)) {
    return {.name = bytes[0] == 0 ? "utf-16be" : "utf-16le"};
  }
  if (setting.kind == CharsetChoice::Kind::kNamed) {
    return {.name = setting.name};
  }
  return {.name = utf8::is_valid(bytes) || is_mostly_utf8(bytes) ? "utf-8" : kFallbackCharset};
}

}  // namespace

SourceText::SourceText(std::string_view bytes, const CharsetChoice& setting, Report& report)
    : report_(report) {
  const Encoding encoding = encoding_of(bytes, setting);
  charset_ = encoding.name;
  mark_size_ = encoding.mark.size();
  bytes.remove_prefix(mark_size_);
  if (charset_ == "utf-8" && utf8::is_valid(bytes)) {
    text_ = bytes;
  } else if (std::optional<Conversion> converted = to_utf8(bytes, charset_)) {
    text_ = std::move(converted->text);
    if (converted->first_bad_byte) {
      report.lose(
          mark_size_ + *converted->first_bad_byte,
          fmt::format("the text is not valid {}; the charset setting names another", charset_));
    }
  } else {
    throw FormatError(0, fmt::format("this system cannot convert from {}", charset_));
  }
  if (charset_ == kFallbackCharset && setting.kind != CharsetChoice::Kind::kNamed) {
    check_western(bytes, report);
  }
  // DOS editors end a file with Ctrl-Z.
  text_.resize(ascii::trim_right(text_, "\x1A").size());
}

bool SourceText::is_new(std::string_view fault) {
  if (std::ranges::find(faults_, fault) != faults_.end()) {
    return false;
  }
  faults_.emplace_back(fault);
  return true;
}

uint64_t SourceText::byte_of(std::string_view place) const {
  std::string_view before = text().substr(0, position_of(place));
  if (charset_ == "utf-8") {
    return mark_size_ + before.size();
  }
  const bool is_utf16 = charset_.starts_with("utf-16");
  const size_t unit = charset_.starts_with("utf-32") ? 4 : 1;
  uint64_t offset = mark_size_;
  while (!before.empty()) {
    const size_t units = utf8::take(before) > 0xFFFF ? 2 : 1;
    offset += is_utf16 ? 2 * units : unit;
  }
  return offset;
}

void SourceText::warn(std::string_view place, std::string_view fault) {
  if (is_new(fault)) {
    report_.warn(byte_of(place), std::string(fault));
  }
}

void SourceText::lose(std::string_view place, std::string_view fault) {
  if (is_new(fault)) {
    report_.lose(byte_of(place), std::string(fault));
  }
}

std::string_view take_line(std::string_view& text) {
  const auto end = std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r'; });
  const std::string_view line(text.begin(), end);
  text.remove_prefix(line.size());
  text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<size_t>(text.size(), 1));
  return line;
}

}  // namespace relicfs::biloba
