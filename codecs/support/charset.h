#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace relicfs {

// The user's `charset` setting. A format heeds the kinds that make sense for it and otherwise
// guesses, so that one setting for GEOS does not garble the mail beside it.
struct CharsetChoice {
  enum class Kind {
    kAuto,
    kAscii,     // 7-bit text has no national letters
    kGerman,    // 7-bit text has §ÄÖÜäöüß in place of @[\]{|}~
    kNational,  // 7-bit text is in the other national set that `name` names
    kNamed,     // 8-bit text without a label is in `name`
  };
  Kind kind = Kind::kAuto;
  std::string name;

  // Nothing if the setting names no known character set.
  static std::optional<CharsetChoice> parse(std::string_view setting);
};

struct Conversion {
  std::string text;
  // Where the first sequence lay that could not be converted.
  std::optional<size_t> first_bad_byte;
};

// Converts through iconv, writing U+FFFD for what does not convert.
// Nothing if the character set is unknown. Throws std::system_error if it cannot be loaded now.
std::optional<Conversion> to_utf8(std::string_view bytes, std::string_view charset);

}  // namespace relicfs
