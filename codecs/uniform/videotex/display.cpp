#include "codecs/uniform/videotex/display.h"

#include <algorithm>
#include <string_view>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::uniform {
namespace {

enum Attribute : uint8_t {
  kNormalHeight = 0x0C,
  kDoubleHeight = 0x0D,
  kJoinedMosaics = 0x19,
  kSeparatedMosaics = 0x1A,
  kBlackPaper = 0x1C,
  kNewPaper = 0x1D,
  kHoldMosaics = 0x1E,
  kReleaseMosaics = 0x1F,
};

constexpr unsigned kColourBits = 0x07;
constexpr unsigned kMosaicColourFlag = 0x10;
constexpr unsigned kMosaicCodeFlag = 0x20;
constexpr size_t kLastDoubleHeightRow = 22;

// libzvbi has these tables too, but not in its public header.
constexpr std::string_view kNationalCodes = "#$@[\\]^_`{|}~";
constexpr std::array<std::u32string_view, 7> kNationalSets = {
    U"£$@←½→↑#—¼‖¾÷",  // English
    U"éïàëêùî#èâôûç",  // French
    U"#¤ÉÄÖÅÜ_éäöåü",  // Swedish and Finnish
    U"#ůčťžýířéáěúš",  // Czech and Slovak
    U"#$§ÄÖÜ^_°äöüß",  // German
    U"ç$¡áéíóú¿üñèà",  // Spanish and Portuguese
    U"£$é°ç→↑#ùàòèì",  // Italian
};

char32_t national_character(uint8_t code, unsigned option) {
  const size_t place = kNationalCodes.find(static_cast<char>(code));
  if (place != std::string_view::npos) {
    return kNationalSets[option < kNationalSets.size() ? option : kEnglishOption][place];
  }
  return code == 0x7F ? U'■' : code;
}

// Unicode's sextants leave out the four patterns that it had already.
char32_t block_character(char32_t code) {
  constexpr char32_t kFirstSextant = 0x1FB00;
  constexpr char32_t kLeftHalf = 21;
  constexpr char32_t kRightHalf = 42;
  constexpr char32_t kFull = 63;
  const char32_t pattern = (code & 0x1FU) | ((code & 0x40U) >> 1U);
  switch (pattern) {
    case 0:
      return ' ';
    case kLeftHalf:
      return U'▌';
    case kRightHalf:
      return U'▐';
    case kFull:
      return U'█';
    default:
      return kFirstSextant + pattern - 1 - (pattern / kLeftHalf);
  }
}

class RowDecoder {
 public:
  RowDecoder(unsigned national_option, bool may_double)
      : national_option_(national_option), may_double_(may_double) {}

  Cell next(uint8_t code) {
    act_at(code);
    Cell cell = looks_;
    if (code < ' ') {
      if (holding_ && mosaics_) {
        cell.character = held_.character;
        cell.kind = held_.kind;
      }
      act_after(code);
    } else if (mosaics_ && (code & kMosaicCodeFlag) != 0) {
      cell.character = code;
      cell.kind = separated_ ? Cell::Kind::kSeparatedMosaic : Cell::Kind::kMosaic;
      held_ = cell;
    } else {
      cell.character = national_character(code, national_option_);
    }
    return cell;
  }

  bool has_double_height() const { return has_double_height_; }

 private:
  void act_at(uint8_t code) {
    if (code == kNormalHeight) {
      set_height(Cell::Half::kWhole);
    } else if (code == kJoinedMosaics || code == kSeparatedMosaics) {
      separated_ = code == kSeparatedMosaics;
    } else if (code == kBlackPaper || code == kNewPaper) {
      looks_.paper = code == kNewPaper ? looks_.ink : 0;
    } else if (code == kHoldMosaics) {
      holding_ = true;
    }
  }

  // Black ink and double width came after level 1, and pages of the time rely on their absence.
  void act_after(uint8_t code) {
    if ((code & ~(kColourBits | kMosaicColourFlag)) == 0 && (code & kColourBits) != 0) {
      looks_.ink = code & kColourBits;
      const bool mosaics = (code & kMosaicColourFlag) != 0;
      held_ = mosaics == mosaics_ ? held_ : Cell{};
      mosaics_ = mosaics;
    } else if (code == kDoubleHeight && may_double_) {
      set_height(Cell::Half::kUpper);
      has_double_height_ = true;
    } else if (code == kReleaseMosaics) {
      holding_ = false;
    }
  }

  void set_height(Cell::Half half) {
    held_ = half == looks_.half ? held_ : Cell{};
    looks_.half = half;
  }

  unsigned national_option_;
  bool may_double_;
  Cell looks_;
  Cell held_;
  bool mosaics_ = false;
  bool separated_ = false;
  bool holding_ = false;
  bool has_double_height_ = false;
};

Cell cell_below(Cell upper) {
  if (upper.half != Cell::Half::kUpper) {
    return {.paper = upper.paper};
  }
  upper.half = Cell::Half::kLower;
  return upper;
}

}  // namespace

Screen display_level_one(std::span<const CodeRow> rows, unsigned national_option) {
  Screen screen(rows.size());
  for (size_t row = 0; row < rows.size(); ++row) {
    RowDecoder decoder(national_option,
                       row > 0 && row <= kLastDoubleHeightRow && row + 1 < rows.size());
    for (size_t column = 0; column < kScreenColumns; ++column) {
      screen[row][column] = decoder.next(rows[row][column]);
    }
    if (decoder.has_double_height()) {
      std::ranges::transform(screen[row], screen[row + 1].begin(), cell_below);
      ++row;
    }
  }
  return screen;
}

std::string screen_text(const Screen& screen) {
  std::string text;
  for (const CellRow& row : screen) {
    for (const Cell& cell : row) {
      if (cell.half != Cell::Half::kLower) {
        utf8::append(text, cell.kind == Cell::Kind::kLetter ? cell.character
                                                            : block_character(cell.character));
      } else {
        text += ' ';
      }
    }
    text.resize(ascii::trim_right(text, " ").size());
    text += '\n';
  }
  const std::string_view lines = ascii::trim(text, "\n");
  return lines.empty() ? "" : std::string(lines) + '\n';
}

}  // namespace relicfs::uniform
