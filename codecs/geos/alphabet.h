#pragma once

// National editions of GEOS draw their own letters for some codes: §ÄÖÜäöüß for @[\]{|}~ in German.

#include <string>
#include <string_view>

#include "codecs/support/national_set.h"

namespace relicfs::geos {

class Alphabet {
 public:
  // NOLINTBEGIN(readability-identifier-naming): they are constexpr once the class is complete.
  static const Alphabet kAscii;
  static const Alphabet kGerman;
  // NOLINTEND(readability-identifier-naming)

  explicit constexpr Alphabet(const NationalSet& set) : set_(&set) {}

  const NationalSet& set() const { return *set_; }
  bool operator==(const Alphabet&) const = default;

 private:
  const NationalSet* set_;
};

inline constexpr Alphabet Alphabet::kAscii{kNationalSets[0]};
inline constexpr Alphabet Alphabet::kGerman{kNationalSets[1]};

constexpr bool is_printable(char c) {
  return c >= ' ' && c <= '~';
}

// Appends UTF-8, one character for each byte. A carriage return gives a line feed, and any other
// unprintable byte U+FFFD.
void append_text(std::string& out, std::string_view text, Alphabet alphabet);
std::string to_text(std::string_view text, Alphabet alphabet);

// GEOS names are ASCII, but some transfer tools store them as PETSCII.
std::string from_geos_name(std::string_view name, Alphabet alphabet);

}  // namespace relicfs::geos
