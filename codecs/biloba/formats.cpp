#include "codecs/biloba/formats.h"

#include <algorithm>
#include <array>

#include "codecs/biloba/blocks.h"
#include "codecs/biloba/source_text.h"
#include "codecs/support/ascii.h"

namespace relicfs::biloba {
namespace {

constexpr size_t kLargestDocument = size_t{4} << 20U;
// How far to look for a sign of Biloba, once the head has shown a sign of another markup.
constexpr size_t kLongestSearch = size_t{256} << 10U;
constexpr size_t kCharactersPerStrayControl = 50;

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

template <typename Test>
bool any_line(std::string_view text, Test test) {
  while (!text.empty()) {
    if (test(ascii::trim_right(take_line(text), kBlanks))) {
      return true;
    }
  }
  return false;
}

bool is_binary(std::string_view text) {
  const auto controls = std::ranges::count_if(
      text, [](unsigned char c) { return c < ' ' && (c < '\t' || c > '\r'); });
  return text.find('\0') != std::string_view::npos ||
         static_cast<size_t>(controls) > 1 + (text.size() / kCharactersPerStrayControl);
}

// An EditPlus syntax file, or a stylesheet of Streaming Transformations for XML.
bool is_no_prose(std::string_view text) {
  const std::string_view start = ascii::trim_left(text);
  return start.starts_with("<?xml") || start.starts_with("<stx:") ||
         any_line(text, [](std::string_view line) { return line.starts_with("#TITLE="); });
}

bool has_pair(std::string_view line, std::string_view mark) {
  const size_t open = line.find(mark);
  if (open == std::string_view::npos) {
    return false;
  }
  const std::string_view rest = line.substr(open + mark.size());
  return !rest.empty() && rest[0] != ' ' && rest[0] != mark[0] && contains(rest, mark);
}

// Of Zope's StructuredText, or of stx2any.
bool has_foreign_sign(std::string_view line) {
  const std::string_view content = ascii::trim_left(line);
  const bool is_heading = line.starts_with('!') && ascii::trim_left(line, "!").starts_with(' ');
  return has_pair(line, "**") || contains(line, "\":http") || contains(line, "\":mailto:") ||
         line.ends_with("::") || content.starts_with(".. [") || is_heading ||
         line.starts_with("w_");
}

bool has_own_sign(std::string_view line) {
  return contains(line, "]>>") || ascii::trim_left(line).starts_with("#mode:") ||
         line == "#ignore" || line == "#preserve" || has_pair(line, "''");
}

bool recognise_biloba(const Input& input) {
  if (!ascii::iends_with(input.name, ".stx") || input.head.empty()) {
    return false;
  }
  Report ignored;
  const SourceText head(input.head, {}, ignored);
  if (is_binary(head.text()) || is_no_prose(head.text())) {
    return false;
  }
  return !any_line(head.text(), has_foreign_sign) ||
         any_line(SourceText(input.source.read(0, kLongestSearch), {}, ignored).text(),
                  has_own_sign);
}

Decoded decode_biloba(const Input& input) {
  Decoded decoded;
  SourceText source(input.source.read_all(kLargestDocument), input.charset, decoded.report);
  decoded.metadata.set("charset", source.charset());
  decoded.model = read_document(source, decoded.metadata);
  return decoded;
}

constexpr std::array kFormats{Format{"biloba", recognise_biloba, decode_biloba}};

}  // namespace

std::span<const Format> formats() {
  return kFormats;
}

}  // namespace relicfs::biloba
