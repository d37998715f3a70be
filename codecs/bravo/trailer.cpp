#include "codecs/bravo/trailer.h"

#include <algorithm>

#include "codecs/support/ascii.h"
#include "codecs/support/byte_reader.h"

namespace relicfs::bravo {
namespace {

// A look that turns out malformed is left unread.
class TrailerReader {
 public:
  explicit TrailerReader(std::string_view bytes) : reader_(bytes) {}

  Trailer read() && {
    read_while(&TrailerReader::paragraph_look);
    if (reader_.consume("\\")) {
      const std::string_view looks = reader_.rest();
      read_while(&TrailerReader::character_look);
      trailer_.is_strong |= looks.find_first_not_of('\0') < looks.size() - reader_.remaining();
    }
    if (trailer_.paragraph.top > kLargestMeasure) {
      trailer_.paragraph.top.reset();
    }
    trailer_.size = reader_.position();
    return std::move(trailer_);
  }

 private:
  void read_while(bool (TrailerReader::*look)()) {
    while (!reader_.at_end()) {
      const size_t start = reader_.position();
      if (!(this->*look)()) {
        reader_.seek(start);
        return;
      }
    }
  }

  bool at_digit() const {
    return !reader_.at_end() && ascii::is_digit(static_cast<char>(reader_.peek()));
  }

  std::optional<uint32_t> number() {
    constexpr uint32_t kLargestNumber = 100'000'000;
    std::optional<uint32_t> value;
    while (at_digit()) {
      value = std::min((value.value_or(0) * 10) + (reader_.u8() - '0'), kLargestNumber);
    }
    return value;
  }

  template <typename Field>
  bool measure(Field& field) {
    const std::optional<uint32_t> value = number();
    if (value) {
      const uint32_t amount = *value;
      field = amount;
      trailer_.is_strong |= amount >= 10;
    }
    return value.has_value();
  }

  static bool turn(bool& flag, bool on = true) {
    flag = on;
    return true;
  }

  bool tab_look() {
    TabLook tab;
    if (!measure(tab.position)) {
      return false;
    }
    if (reader_.consume(",")) {
      tab.stop = tab.position;
      if (!measure(tab.position)) {
        return false;
      }
    }
    if (!reader_.consume(")")) {
      return false;
    }
    trailer_.paragraph.tabs.push_back(tab);
    return true;
  }

  bool paragraph_look() {
    ParagraphLooks& looks = trailer_.paragraph;
    uint32_t obsolete = 0;
    switch (reader_.u8()) {
      case 'z':
        return measure(looks.right);
      case 'l':
        return measure(looks.left);
      case 'd':
        return measure(looks.first_line);
      case 'y':
        return measure(looks.top);
      case 'x':
        return measure(looks.line_leading);
      case 'e':
        return measure(looks.paragraph_leading);
      case 'k':
        return measure(looks.keep);
      case 'p':
        return measure(obsolete);
      case 'j':
        return turn(looks.justified);
      case 'c':
        return turn(looks.centred);
      case 'q':
        return turn(looks.profile);
      case '(':
        return tab_look();
      case '\0':
      case ' ':
      case 'w':
      case 'W':
        return true;
      default:
        return false;
    }
  }

  bool baseline_offset() {
    uint32_t byte = 0;
    if (!measure(byte)) {
      return false;
    }
    trailer_.last.offset = static_cast<int>((byte + 128) % 256) - 128;
    return true;
  }

  bool character_look() {
    // Marks for the editor's screen, overstriking, and looks that Bravo reads but never shows.
    constexpr std::string_view kWithoutEffect = " vsahnw";
    CharacterLooks& looks = trailer_.last;
    if (at_digit()) {
      trailer_.runs.push_back({looks, number().value_or(0)});
      return true;
    }
    const auto letter = static_cast<char>(reader_.u8());
    const bool on = ascii::is_lower(letter);
    switch (ascii::to_lower(letter)) {
      case 'f':
        return on && measure(looks.font);
      case 't':
        return on && measure(looks.tab_or_colour);
      case 'o':
        return on && baseline_offset();
      case 'b':
        return turn(looks.bold, on);
      case 'i':
        return turn(looks.italic, on);
      case 'u':
        return turn(looks.underline, on);
      case 'g':
        return turn(looks.graphic, on);
      case '\0':
        return true;
      default:
        return kWithoutEffect.find(ascii::to_lower(letter)) != std::string_view::npos;
    }
  }

  ByteReader reader_;
  Trailer trailer_;
};

}  // namespace

Trailer read_trailer(std::string_view bytes) {
  return TrailerReader(bytes).read();
}

}  // namespace relicfs::bravo
