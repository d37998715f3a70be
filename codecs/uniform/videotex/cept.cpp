#include "codecs/uniform/videotex/cept.h"

#include <glib.h>

#include <algorithm>
#include <utility>

#include "codecs/support/byte_reader.h"
#include "codecs/uniform/videotex/terminal.h"

namespace relicfs::uniform {
namespace {

enum CeptCode : uint8_t {
  kShiftOut = 0x0E,
  kShiftIn = 0x0F,
  kRepeat = 0x12,
  kCancel = 0x18,
  kSupplementary = 0x19,
  kEndOfPage = 0x1A,
  kEscape = 0x1B,
  kThirdSet = 0x1D,
  kUnitSeparator = 0x1F,
  kControlSequence = 0x9B,
};

constexpr uint8_t kSevenBits = 0x7F;
// Rows, columns, counts and Prestel's attributes are sent with this added.
constexpr uint8_t kBias = 0x40;

// ISO 6937, from code 20. Its row 4 holds accents, which come before their letters.
constexpr std::u32string_view kSupplementarySet =
    U" ¡¢£$¥#§¤‘“«←↑→↓°±²³×µ¶·÷’”»¼½¾¿"
    U" \u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030A\u0327\u0332\u030B\u0328\u030C"
    U"―¹®©™♪      ⅛⅜⅝⅞ΩÆĐªĦ ĲĿŁØŒºÞŦŊŉĸæđðħıĳŀłøœßþŧŋ ";
static_assert(kSupplementarySet.size() == 96);

// A stream may stop anywhere; zero does nothing in any position.
uint8_t next_or_zero(ByteReader& stream) {
  return stream.at_end() ? 0 : stream.u8();
}

// Prestel is level 1 teletext sent to a terminal, whose cells hold the codes meanwhile.
void read_prestel(ByteReader stream, const ScreenSink& show) {
  Terminal terminal([&](const Screen& stored) {
    std::vector<CodeRow> rows(Terminal::kRows);
    for (size_t row = 0; row < rows.size(); ++row) {
      std::ranges::transform(stored[row + 1], rows[row].begin(),
                             [](const Cell& cell) { return static_cast<uint8_t>(cell.character); });
    }
    show(display_level_one(rows, kEnglishOption));
  });
  while (!stream.at_end()) {
    const uint8_t code = stream.u8() & kSevenBits;
    if (code >= ' ') {
      terminal.put({.character = code});
    } else if (code != kEscape) {
      terminal.control(code);
    } else if (const uint8_t attribute = (next_or_zero(stream) & kSevenBits) ^ kBias;
               attribute < ' ') {
      terminal.put({.character = attribute});
    }
  }
  terminal.finish();
}

// The characters and the commands that Télétel and Bildschirmtext have in common.
class CeptWriter {
 public:
  explicit CeptWriter(const ScreenSink& show) : terminal_(show) {}

  Terminal& terminal() { return terminal_; }

  void put(Cell cell) {
    gunichar composed = 0;
    const char32_t accent = std::exchange(accent_, 0);
    if (accent != 0 && cell.kind == Cell::Kind::kLetter &&
        g_unichar_compose(cell.character, accent, &composed) != 0) {
      cell.character = composed;
    }
    last_ = cell;
    terminal_.put(cell);
  }

  void put_letter(uint8_t code) { put({.character = code == kSevenBits ? U'■' : code}); }

  void put_supplementary(uint8_t byte) {
    const uint8_t code = byte & kSevenBits;
    if (code > 0x40 && code < 0x50) {
      accent_ = kSupplementarySet[code - ' '];
    } else if (code >= ' ') {
      put({.character = kSupplementarySet[code - ' ']});
    }
  }

  void control(uint8_t code, ByteReader& stream) {
    if (code == kRepeat) {
      for (int count = (next_or_zero(stream) & kSevenBits) - kBias; count > 0; --count) {
        terminal_.put(last_);
      }
    } else if (code == kCancel) {
      terminal_.blank_rest_of_row();
    } else if (code == kSupplementary) {
      put_supplementary(next_or_zero(stream));
    } else {
      terminal_.control(code);
    }
  }

  void position(uint8_t row, uint8_t column) {
    terminal_.move_to(size_t{row} - kBias, size_t{column} - kBias - 1);
  }

 private:
  Terminal terminal_;
  Cell last_;
  char32_t accent_ = 0;
};

void skip_control_sequence(ByteReader& stream) {
  while (!stream.at_end() && (stream.u8() & kSevenBits) < kBias) {
  }
}

void skip_teletel_escape(ByteReader& stream) {
  const uint8_t code = next_or_zero(stream) & kSevenBits;
  if (code >= 0x39 && code <= 0x3B) {
    stream.take_up_to(code - 0x38U);
  }
}

void read_teletel(ByteReader stream, const ScreenSink& show) {
  CeptWriter writer(show);
  bool mosaics = false;
  while (!stream.at_end()) {
    const uint8_t code = stream.u8() & kSevenBits;
    if (code >= ' ' && mosaics) {
      writer.put({.character = code, .kind = Cell::Kind::kMosaic});
    } else if (code >= ' ') {
      writer.put_letter(code);
    } else if (code == kShiftOut || code == kShiftIn) {
      mosaics = code == kShiftOut;
    } else if (code == kEscape) {
      skip_teletel_escape(stream);
    } else if (code == kUnitSeparator) {
      const uint8_t row = next_or_zero(stream) & kSevenBits;
      writer.position(row, next_or_zero(stream) & kSevenBits);
      mosaics = false;
    } else {
      mosaics = mosaics && code != 0x0C && code != 0x1E;
      writer.control(code, stream);
    }
  }
  writer.terminal().finish();
}

// Mosaics and downloaded characters are left blank, since without their colours they are noise.
class BildschirmtextReader {
 public:
  BildschirmtextReader(ByteReader stream, const ScreenSink& show)
      : stream_(stream), writer_(show) {}

  void read() {
    while (!stream_.at_end() && stream_.peek() != kEndOfPage) {
      const uint8_t code = stream_.u8();
      if (code < ' ') {
        control(code);
      } else if (code <= kSevenBits) {
        // In a row of serial mosaics, the capitals stay letters.
        const bool mosaic = serial_mosaics_ && (code & 0x20U) != 0;
        writer_.put_letter(left_shifted_ || letters_replaced_ || mosaic ? ' ' : code);
      } else if (code == kControlSequence) {
        skip_control_sequence(stream_);
      } else if (code < 0xA0) {
        attribute(code);
      } else {
        writer_.put_supplementary(right_shifted_ ? ' ' : code);
      }
    }
    writer_.terminal().finish();
  }

 private:
  void control(uint8_t code) {
    if (code == kShiftOut || code == kShiftIn) {
      left_shifted_ = code == kShiftOut;
    } else if (code == kThirdSet) {
      stream_.take_up_to(1);
      writer_.put({});
    } else if (code == kEscape) {
      escape();
    } else if (code == kUnitSeparator) {
      unit();
    } else {
      writer_.control(code, stream_);
    }
  }

  // A serial attribute takes up a cell, as in teletext; a parallel one does not.
  void attribute(uint8_t code) {
    if (serial_) {
      serial_mosaics_ = (code & 0x08U) == 0 ? code >= 0x90 : serial_mosaics_;
      writer_.terminal().control('\t');
    }
  }

  void escape() {
    const std::string_view rest = stream_.rest();
    while (!stream_.at_end() && (stream_.u8() & 0xF0U) == 0x20) {
    }
    const std::string_view sequence = rest.substr(0, rest.size() - stream_.remaining());
    if (sequence == "n" || sequence == "o") {
      left_shifted_ = true;
    } else if (sequence == "|" || sequence == "}" || sequence == "~") {
      right_shifted_ = sequence != "}";
    } else if (sequence.starts_with('(')) {
      letters_replaced_ = sequence != "(@";
    } else if (sequence == "\"@" || sequence == "\"A") {
      serial_ = sequence == "\"@";
      serial_mosaics_ = false;
    }
  }

  void unit() {
    const uint8_t kind = next_or_zero(stream_);
    serial_mosaics_ = false;
    if (kind > kBias) {
      writer_.position(kind, next_or_zero(stream_));
    } else if (kind == '/') {
      reset(next_or_zero(stream_));
    } else {
      stream_.take_up_to(stream_.rest().find(static_cast<char>(kUnitSeparator)));
    }
  }

  void reset(uint8_t kind) {
    left_shifted_ = right_shifted_ = letters_replaced_ = false;
    if (kind == '@') {
      writer_.position(next_or_zero(stream_), kBias + 1);
    } else if (kind >= 'A' && kind <= 'D') {
      serial_ = kind == 'A' || kind == 'C';
    }
  }

  ByteReader stream_;
  CeptWriter writer_;
  bool left_shifted_ = false;
  bool right_shifted_ = false;
  bool letters_replaced_ = false;
  bool serial_ = true;
  bool serial_mosaics_ = false;
};

}  // namespace

void read_cept(CeptProfile profile, std::string_view stream, const ScreenSink& show) {
  if (profile == CeptProfile::kPrestel) {
    read_prestel(ByteReader(stream), show);
  } else if (profile == CeptProfile::kTeletel) {
    read_teletel(ByteReader(stream), show);
  } else {
    BildschirmtextReader(ByteReader(stream), show).read();
  }
}

}  // namespace relicfs::uniform
