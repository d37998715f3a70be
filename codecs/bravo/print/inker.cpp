#include "codecs/bravo/print/inker.h"

#include <algorithm>
#include <array>
#include <utility>

#include "codecs/bravo/print/paper.h"

namespace relicfs::bravo {
namespace {

constexpr int32_t kSheetHeight = micas_of(kPaperHeightInPoints);
constexpr int32_t kUnderlineHeight = 21;
// From the baseline to its foot.
constexpr int32_t kUnderlineDrop = 87;

// As Bravo's Press files give them, by colour number.
constexpr std::array<uint32_t, kColourCount> kPrintedInks = {
    0x000000, 0x0080FF, 0x00FFFF, 0x5A0C00, 0x00FF00, 0x80FF00, 0xFF00FF, 0xFF8000,
    0xFF7FBF, 0xFF0000, 0xC0C0C0, 0x00FF80, 0x8000FF, 0x0000FF, 0xFFFF00, 0xFFFFFF};

// Underlined colour is a highlight behind black text. White text would be as good as lost.
Colour text_ink(uint32_t colour, bool underline) {
  return Colour::from_rgb(underline || colour == kColourCount - 1 ? 0 : kPrintedInks[colour]);
}

Colour highlight_ink(uint32_t colour) {
  const auto paler = [](uint8_t part) { return static_cast<uint8_t>((part + 255) / 2); };
  const Colour ink = Colour::from_rgb(kPrintedInks[colour]);
  return {paler(ink.red), paler(ink.green), paler(ink.blue)};
}

int32_t from_sheet_top(int32_t points_above_foot) {
  return kSheetHeight - micas_of(points_above_foot);
}

// The sorts that stay together, from the first on.
std::span<const Sort> first_piece(std::span<const Sort> sorts) {
  const Sort& first = sorts.front();
  size_t size = 1;
  while (first.kind != Sort::Kind::kTab && size < sorts.size() &&
         sorts[size].kind != Sort::Kind::kTab && sorts[size].looks == first.looks) {
    ++size;
  }
  return sorts.first(size);
}

std::span<const Sort> without_hanging_spaces(std::span<const Sort> sorts) {
  while (!sorts.empty() && sorts.back().kind != Sort::Kind::kGlyph &&
         sorts.back().kind != Sort::Kind::kTab) {
    sorts = sorts.first(sorts.size() - 1);
  }
  return sorts;
}

}  // namespace

Inker::Inker(const Appearance& appearance, FontCase& fonts)
    : appearance_(appearance), fonts_(fonts) {
  printout_.points_per_unit = points_of(1);
}

void Inker::start_sheet() {
  printout_.sheets.push_back({kPaperWidthInMicas, kSheetHeight});
}

void Inker::add(Mark mark) {
  if (marks_ < Printout::kMostMarks) {
    printout_.sheets.back().marks.push_back(std::move(mark));
    ++marks_;
  }
}

// The printer cut off what lay beyond the paper. We would rather show it.
void Inker::make_room(int32_t right, int32_t bottom) {
  constexpr int32_t kBorder = kMicasPerInch / 4;
  Sheet& sheet = printout_.sheets.back();
  sheet.width = right > sheet.width ? right + kBorder : sheet.width;
  sheet.height = bottom > sheet.height ? bottom + kBorder : sheet.height;
}

int32_t Inker::draw_piece(std::span<const Sort> sorts, int32_t x, int32_t y) {
  const CharacterLooks& looks = *sorts.front().looks;
  const uint32_t colour = sorts.front().kind == Sort::Kind::kTab ? 0 : appearance_.colour_of(looks);
  xerox::PrinterFont& font = fonts_[looks];
  GlyphRun run{.font = fonts_.index_of(looks),
               .x = x,
               .y = y,
               .rise = micas_of(looks.offset),
               .colour = text_ink(colour, looks.underline)};
  run.glyphs.reserve(sorts.size());
  int32_t end = x;
  for (const Sort& sort : sorts) {
    if (sort.shown != 0) {
      font.set(run, sort.shown, sort.advance);
    }
    end += sort.advance;
  }
  if (looks.underline && colour != 0) {
    const Reach reach = fonts_.reach_of(looks);
    const int32_t top = y - micas_of(reach.above + 1);
    add(PrintedRule{{x, top, end - x, y + micas_of(reach.below) - top}, highlight_ink(colour)});
  } else if (looks.underline && end > x) {
    add(PrintedRule{{x, y + kUnderlineDrop - kUnderlineHeight, end - x, kUnderlineHeight},
                    run.colour});
  }
  if (!run.glyphs.empty()) {
    glyphs_ += run.glyphs.size();
    add(std::move(run));
  }
  return end;
}

void Inker::draw_line(const SetParagraph& set, const Line& line, int32_t shift, int32_t baseline) {
  const int32_t y = from_sheet_top(baseline);
  int32_t x = std::max(line.left + shift, 0);
  const size_t glyphs_before = glyphs_;
  for (auto rest = without_hanging_spaces(set.sorts_of(line)); !rest.empty();) {
    const std::span<const Sort> piece = first_piece(rest);
    x = draw_piece(piece, x, y);
    rest = rest.subspan(piece.size());
  }
  if (glyphs_ == glyphs_before) {
    add(GlyphRun{.font = fonts_.index_of(*set.sorts[line.begin].looks), .x = x, .y = y});
  } else {
    make_room(x, from_sheet_top(baseline - line.reach.below));
  }
}

void Inker::draw_number(std::string_view text, const CharacterLooks& looks, Anchor anchor,
                        int32_t x, int32_t baseline) {
  xerox::PrinterFont& font = fonts_[looks];
  GlyphRun run{.font = fonts_.index_of(looks),
               .x = x,
               .y = from_sheet_top(baseline),
               .colour = text_ink(appearance_.colour_of(looks), looks.underline)};
  for (const uint8_t byte : text) {
    font.set(run, byte, font.width(byte));
    run.x -= anchor == Anchor::kRight ? font.width(byte) : 0;
  }
  glyphs_ += run.glyphs.size();
  add(std::move(run));
}

bool Inker::is_full() const {
  // No line with its running head has more glyphs than the file has bytes, but for its numbers.
  return marks_ >= Printout::kMostMarks || glyphs_ + (2 * kLargestFile) > Printout::kMostGlyphs;
}

Printout Inker::finish() && {
  printout_.fonts = fonts_.print_fonts();
  return std::move(printout_);
}

}  // namespace relicfs::bravo
