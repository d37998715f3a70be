#include "codecs/writers/index/typed_text.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"
#include "codecs/writers/clean_text.h"

namespace relicfs::index {
namespace {

constexpr std::string_view kBlanks = " \t";

std::string_view take_typed_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return ascii::trim_right(line, "\r");
}

std::string_view indent_of(std::string_view line) {
  return line.substr(0, line.find_first_not_of(kBlanks));
}

bool is_quoted(std::string_view line) {
  return ascii::trim_left(line).starts_with('>');
}

bool is_low_control(char c) {
  return static_cast<uint8_t>(c) < ' ' && c != '\t';
}

void append_typed(std::string& html, std::string_view line) {
  constexpr char32_t kSymbolForNul = 0x2400;
  while (!line.empty()) {
    const std::string_view plain(line.begin(), std::ranges::find_if(line, is_low_control));
    append_clean(html, plain, TextTarget::kHtml);
    line.remove_prefix(plain.size());
    if (!line.empty()) {
      utf8::append(html, kSymbolForNul + static_cast<uint8_t>(line.front()));
      line.remove_prefix(1);
    }
  }
}

// Words with no columns between them, and nothing that a program would end its line with.
bool is_prose(std::string_view line) {
  const std::string_view words = ascii::trim(line);
  return !words.empty() && !is_quoted(words) && words.find("   ") == std::string_view::npos &&
         words.find_first_of("\t{}") == std::string_view::npos && !words.ends_with(");");
}

// Whether `line` ended only because it was full.
bool runs_on(std::string_view line, std::string_view next) {
  constexpr size_t kShortestFullLine = 56;
  if (!is_prose(line) || !is_prose(next)) {
    return false;
  }
  const std::string_view words = ascii::trim_left(next);
  const std::string_view word = words.substr(0, words.find(' '));
  const bool begins_item = word.ends_with(':') || word == "-" || word == "*" ||
                           (ascii::is_digit(word.front()) && !ascii::is_alnum(word.back()));
  return line.size() + word.size() >= kShortestFullLine && !begins_item &&
         std::ranges::any_of(word, [](char c) { return ascii::is_alnum(c) || (c & 0x80) != 0; }) &&
         (indent_of(next) == indent_of(line) || indent_of(next).empty() ||
          ascii::is_lower(word.front()));
}

// Old mailers indent what they quote.
bool is_borrowed(std::string_view line) {
  const std::string_view words = ascii::trim(line);
  return is_quoted(line) || line.starts_with("   ") || line.starts_with('\t') ||
         words.ends_with("writes:") || words.ends_with("wrote:");
}

bool is_rule(std::string_view line) {
  return ascii::trim(line, " \t-=_*~#+").empty();
}

// Lisp machines began a bug report with the versions of all their systems, and then a prompt.
std::string_view without_herald(std::string_view text) {
  constexpr std::string_view kPrompt = "Insert your description of the circumstances here:";
  text = ascii::trim_left(text, "\n");
  const std::string_view herald = text.substr(0, text.find("\n\n"));
  if (!herald.starts_with("In ") || !herald.ends_with(':') ||
      herald.find("microcode") == std::string_view::npos) {
    return text;
  }
  text = ascii::trim_left(text.substr(herald.size()), "\n");
  return text.substr(text.starts_with(kPrompt) ? kPrompt.size() : 0);
}

std::string first_words_in(std::string_view text, bool with_borrowed) {
  constexpr size_t kLongest = 140;
  std::string words;
  while (!text.empty() && words.size() <= kLongest) {
    const std::string_view line = take_typed_line(text);
    if (is_rule(line) || (!with_borrowed && is_borrowed(line))) {
      continue;
    }
    for (const char c : std::string(ascii::trim_left(line).substr(0, 2 * kLongest)) + ' ') {
      if (static_cast<uint8_t>(c) > ' ') {
        words += c;
      } else if (!words.empty() && words.back() != ' ') {
        words += ' ';
      }
    }
  }
  const std::string_view all = ascii::trim_right(words);
  const std::string_view start = utf8::clipped(all, kLongest);
  if (start.size() == all.size()) {
    return std::string(all);
  }
  const size_t gap = start.rfind(' ');
  return std::string(start.substr(0, gap > kLongest / 2 ? gap : kLongest)) + "…";
}

}  // namespace

std::string write_typed_text(std::string_view text) {
  text = ascii::trim_right(ascii::trim_left(text, "\r\n"));
  std::string html = "<pre dir=\"auto\">";
  std::string_view line = take_typed_line(text);
  size_t written = 0;
  while (true) {
    html += is_quoted(line) ? "<span class=\"quoted\">" : "";
    append_typed(html, line.substr(written));
    html += is_quoted(line) ? "</span>" : "";
    if (text.empty()) {
      return html + "</pre>\n";
    }
    const std::string_view next = take_typed_line(text);
    written = 0;
    if (runs_on(line, next)) {
      written = indent_of(next).size();
      html.append("<span class=\"joint\">\n").append(indent_of(next)) += "</span>";
    } else {
      html += '\n';
    }
    line = next;
  }
}

std::string without_rules(std::string_view words) {
  constexpr size_t kShortestRule = 4;
  std::string kept;
  while (!words.empty()) {
    const std::string_view word = words.substr(0, words.find(' '));
    words.remove_prefix(std::min(word.size() + 1, words.size()));
    if (word.size() < kShortestRule || !is_rule(word)) {
      kept.append(kept.empty() ? "" : " ") += word;
    }
  }
  return kept;
}

std::string first_words_of(std::string_view text) {
  const std::string own = first_words_in(without_herald(text), false);
  return own.empty() ? first_words_in(text, true) : own;
}

}  // namespace relicfs::index
