#include "codecs/support/file_label.h"

#include <glib.h>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs {
namespace {

bool is_ascii(char c) {
  return static_cast<unsigned char>(c) < 0x80;
}

// Takes one character from `text`, and adds it to `label` if it belongs to a word.
bool take_word_character(std::string_view& text, std::string& label, LabelCase letter_case) {
  const bool lower = letter_case == LabelCase::kLower;
  if (const char c = text.front(); is_ascii(c)) {
    text.remove_prefix(1);
    if (!ascii::is_alnum(c)) {
      return false;
    }
    label += lower ? ascii::to_lower(c) : c;
    return true;
  }
  const char32_t character = utf8::take(text);
  const bool accent = g_unichar_ismark(character) != 0 && !label.empty() && label.back() != '-';
  if (g_unichar_isalnum(character) == 0 && !accent) {
    return false;
  }
  utf8::append(label, lower ? g_unichar_tolower(character) : character);
  return true;
}

}  // namespace

std::string file_label(std::string_view text, LabelCase letter_case) {
  std::string label;
  label.reserve(kLongestLabel + sizeof(char32_t));
  while (!text.empty() && label.size() < kLongestLabel) {
    if (!take_word_character(text, label, letter_case) && !label.empty() && label.back() != '-') {
      label += '-';
    }
  }
  // A copy, so that an index of many labels holds no spare capacity.
  return std::string(ascii::trim_right(utf8::clipped(label, kLongestLabel), "-"));
}

}  // namespace relicfs
