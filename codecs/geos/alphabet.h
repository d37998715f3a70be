#pragma once

// German GEOS draws §ÄÖÜäöüß for @[\]{|}~, and no file says which edition wrote it.

#include <string>
#include <string_view>

#include "codecs/support/charset.h"

namespace relicfs::geos {

enum class Alphabet { kAscii, kGerman };

// What some text says about its alphabet.
class Evidence {
 public:
  explicit Evidence(std::string_view text);

  // The setting decides if it can, then the text, then `surroundings`.
  Alphabet alphabet(const CharsetChoice& setting, Alphabet surroundings) const;
  bool reads_as_german() const { return german_words_ > english_words_; }
  bool reads_as_english() const { return english_words_ > german_words_; }

 private:
  void weigh_word(std::string_view word);

  // Codes of {|}~ inside a word, as in "f}r"; and those of them that are braces.
  size_t inner_codes_ = 0;
  size_t inner_braces_ = 0;
  // Uses that no German word makes, as in a program.
  size_t symbol_uses_ = 0;
  size_t german_words_ = 0;
  size_t english_words_ = 0;
};

constexpr bool is_printable(char c) {
  return c >= ' ' && c <= '~';
}

// Appends UTF-8. A carriage return gives a line feed, and any other unprintable byte U+FFFD.
void append_text(std::string& out, std::string_view text, Alphabet alphabet);
std::string to_text(std::string_view text, Alphabet alphabet);

// The name of a plain DOS file or of a disk. Graphic characters become %XX.
std::string from_petscii(std::string_view name);

// GEOS names are ASCII, but some transfer tools store them as PETSCII.
std::string from_geos_name(std::string_view name, Alphabet alphabet);

}  // namespace relicfs::geos
