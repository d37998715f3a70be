#pragma once

// No GEOS file says which edition wrote it, so its words have to.

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "codecs/geos/alphabet.h"
#include "codecs/support/charset.h"

namespace relicfs::geos {

enum class Language { kUnknown, kGerman, kEnglish, kOther };

// What some text says about its alphabet.
class Evidence {
 public:
  explicit Evidence(std::string_view text);

  // The setting decides if it can, then the text, then the language of its `surroundings`.
  Alphabet alphabet(const CharsetChoice& setting, Language surroundings) const;
  // By its common words.
  Language language() const;
  // Whether it seems to have national letters that are not German, and the setting names none.
  bool has_unknown_letters(const CharsetChoice& setting) const;

 private:
  void count_common_words(std::string_view text);
  void weigh_coded_word(std::string_view word, char before);
  bool is_german(Language surroundings) const;

  // Words with national codes that are spelt as German is; and of those, the ones that nobody
  // would mean as ASCII.
  size_t fits_ = 0;
  size_t sure_fits_ = 0;
  // Words with one of {|}~ where German has none; and of those, the ones that might be words.
  size_t misfits_ = 0;
  size_t strange_words_ = 0;
  // Misfits that open or close a block of a program.
  size_t opening_braces_ = 0;
  size_t closing_braces_ = 0;
  // Words with one of [\] where German has no capital.
  size_t brackets_ = 0;

  size_t german_words_ = 0;
  size_t english_words_ = 0;
  size_t other_words_ = 0;
  uint64_t last_other_word_ = 0;
};

}  // namespace relicfs::geos
