#pragma once

// What the bytes look like in Xerox's fonts.

#include <cstddef>
#include <string>

namespace relicfs::xerox {

enum class Repertoire {
  kText,        // Times Roman, Helvetica and their like
  kTypewriter,  // Gacha
  kSmalltalk,
  kMath,
  kGreek,
};

constexpr bool is_symbols(Repertoire repertoire) {
  return repertoire == Repertoire::kMath || repertoire == Repertoire::kGreek;
}

// Turns the bytes of one paragraph into UTF-8, but for tabs, line ends and form feeds.
class CharacterDecoder {
 public:
  // `graphic` is the look under which control bytes are glyphs. `following` is the next byte.
  void append(std::string& out, char byte, Repertoire repertoire, bool graphic, char following);

  // Whether a byte that is the same in ASCII may just be copied.
  bool is_idle() const { return accent_ == 0; }
  // Writes out an accent that no letter followed.
  void flush(std::string& out);

 private:
  void put(std::string& out, char32_t character);
  char32_t text_character(char byte, char following);

  // An accent is stored before its letter.
  char32_t accent_ = 0;
  size_t open_quotes_ = 0;
};

bool is_accent(char byte, Repertoire repertoire);

// What a printer drew for a byte, in UTF-8, under `accent` unless that is zero. Empty for a control
// byte whose glyph is unknown.
std::string glyph_text(char byte, Repertoire repertoire, char accent = 0);

// Whether a byte is itself in every repertoire but those of symbols.
constexpr bool is_plain_ascii(char byte) {
  return byte >= ' ' && byte <= '~' && byte != '\'' && (byte < '^' || byte > '`');
}

}  // namespace relicfs::xerox
