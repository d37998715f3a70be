#include "codecs/biloba/lines.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::biloba {
namespace {

constexpr uint32_t kTabWidth = 2;
constexpr size_t kShortestRule = 3;

Line::Kind kind_of_line(std::string_view text) {
  if (text == ".") {
    return Line::Kind::kPeriod;
  }
  if (text.size() >= kShortestRule && text.find_first_not_of('-') == std::string_view::npos) {
    return Line::Kind::kRule;
  }
  const std::string_view marker = text.substr(0, text.find_first_of(kBlanks));
  if (marker.size() == text.size()) {
    return Line::Kind::kText;
  }
  if (marker == "o" || marker == "-" || marker == "*" || marker == "*)") {
    return Line::Kind::kBullet;
  }
  const std::string_view sign = ascii::trim_left(marker, "0123456789");
  const bool is_number = sign.size() < marker.size() && (sign == "." || sign == "," || sign == ")");
  return is_number ? Line::Kind::kNumber : Line::Kind::kText;
}

uint32_t indent_of(std::string_view line) {
  const std::string_view blanks = line.substr(0, line.find_first_not_of(kBlanks));
  return static_cast<uint32_t>(std::ranges::count(blanks, ' ') +
                               (kTabWidth * std::ranges::count(blanks, '\t')));
}

struct Section {
  std::string_view text;
  bool is_closed = false;
};

Section take_up_to_end_directive(std::string_view& text) {
  const std::string_view all = text;
  while (!text.empty()) {
    const size_t taken = all.size() - text.size();
    if (ascii::trim_right(take_line(text), kBlanks) == "#end") {
      return {all.substr(0, taken), true};
    }
  }
  return {all, false};
}

// The length of the start of `text` that has no control character but the tab.
size_t shown_length(std::string_view text) {
  for (std::string_view rest = text; !rest.empty();) {
    const size_t length = text.size() - rest.size();
    if (rest[0] >= ' ' && rest[0] <= '~') {
      rest.remove_prefix(1);
    } else if (const char32_t character = utf8::take(rest);
               character != '\t' && utf8::is_control(character)) {
      return length;
    }
  }
  return text.size();
}

void check_controls(std::string_view line, SourceText& source) {
  if (const size_t length = shown_length(line); length < line.size()) {
    source.lose(line.substr(length), "control characters, here and after, are shown as U+FFFD");
  }
}

void read_directive(std::string_view directive, std::string_view& text, SourceText& source,
                    std::vector<Line>& lines) {
  if (directive == "#ignore" && !take_up_to_end_directive(text).is_closed) {
    source.lose(directive, "#ignore has no #end, so it hides the rest of the file");
  } else if (directive == "#preserve") {
    const Section section = take_up_to_end_directive(text);
    if (!section.is_closed) {
      source.warn(directive, "#preserve has no #end, so it takes in the rest of the file");
    }
    for (std::string_view rest = section.text; !rest.empty();) {
      check_controls(take_line(rest), source);
    }
    lines.push_back({.text = section.text, .kind = Line::Kind::kPreserved});
  }
}

}  // namespace

std::vector<Line> read_lines(SourceText& source) {
  std::vector<Line> lines;
  uint32_t blank_lines = 0;
  uint32_t least_indent = std::numeric_limits<uint32_t>::max();
  for (std::string_view text = source.text(); !text.empty();) {
    const std::string_view line = take_line(text);
    const std::string_view content = ascii::trim(line, kBlanks);
    if (content.empty()) {
      ++blank_lines;
    } else if (line.front() == '#') {
      read_directive(content, text, source, lines);
    } else {
      check_controls(content, source);
      lines.push_back(
          {content, indent_of(line), std::exchange(blank_lines, 0), kind_of_line(content)});
      least_indent = std::min(least_indent, lines.back().indent);
    }
  }
  for (Line& line : lines) {
    line.indent -= std::min(line.indent, least_indent);
  }
  return lines;
}

void join_line(std::string& block, std::string_view line) {
  if (!block.empty()) {
    block += ' ';
  }
  append_shown(block, line);
  // A backslash with nothing after it is itself, and must not escape the joining space.
  if ((line.size() - ascii::trim_right(line, "\\").size()) % 2 == 1) {
    block += '\\';
  }
}

void append_shown(std::string& out, std::string_view text) {
  while (!text.empty()) {
    const size_t length = shown_length(text);
    out += text.substr(0, length);
    text.remove_prefix(length);
    if (!text.empty()) {
      utf8::take(text);
      utf8::append(out, utf8::kReplacement);
    }
  }
}

}  // namespace relicfs::biloba
