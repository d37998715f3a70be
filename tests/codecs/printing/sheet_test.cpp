#include <gtest/gtest.h>

#include "codecs/writers/sheet_png.h"
#include "codecs/writers/sheet_text.h"
#include "tests/codecs/printing/printouts.h"

namespace relicfs::test {
namespace {

TEST(SheetText, GoesDownAndAcrossWhateverTheOrderOfDrawing) {
  Printout printout = blank_printout();
  put_text(printout, 0, 700, "foot");
  put_text(printout, 300, 100, "right");
  put_text(printout, 0, 100, "left");
  put_text(printout, 0, 20, "head  ");
  EXPECT_EQ(write_sheet_text(printout, 0), "head\nleft right\nfoot\n");
}

TEST(SheetText, HasABlankOnlyAtAGapThatHasNone) {
  Printout printout = blank_printout();
  put_text(printout, 0, 20, "a");
  put_text(printout, 6, 20, "b");
  put_text(printout, 13, 20, "c ");
  put_text(printout, 90, 20, "d e").glyphs[1].advance = 40;
  EXPECT_EQ(write_sheet_text(printout, 0), "ab c d e\n");
}

TEST(SheetText, KeepsRaisedAndLoweredTextOnItsLine) {
  Printout printout = blank_printout();
  put_text(printout, 10, 16, "2");
  put_text(printout, 0, 20, "ax");
  put_text(printout, 15, 24, "i");
  put_text(printout, 20, 20, "n").rise = 30;
  put_text(printout, 0, 30, "next");
  EXPECT_EQ(write_sheet_text(printout, 0), "ax2in\nnext\n");
}

TEST(SheetText, PartsSmallTypeFromTheLargeLineAboveIt) {
  Printout printout = blank_printout(9);
  printout.fonts.push_back({.size = 48});
  put_text(printout, 0, 50, "BIG", 30, 1);
  put_text(printout, 0, 66, "small");
  EXPECT_EQ(write_sheet_text(printout, 0), "BIG\nsmall\n");
}

TEST(SheetText, ReadsTurnedTextAlongItsOwnLines) {
  Printout printout = blank_printout();
  put_text(printout, 32, 500, "second").angle = 90;
  put_text(printout, 20, 400, "line").angle = 90;
  put_text(printout, 20, 500, "first").angle = 90;
  put_text(printout, 0, 780, "upright");
  EXPECT_EQ(write_sheet_text(printout, 0), "upright\nfirst line\nsecond\n");
}

TEST(SheetText, ShowsAnEmptyLineButNoControlCharacter) {
  Printout printout = blank_printout();
  put_text(printout, 0, 20, "a\x1B");
  put_text(printout, 0, 32, "");
  put_text(printout, 0, 44, "b");
  EXPECT_EQ(write_sheet_text(printout, 0), "a\uFFFD\n\nb\n");
}

std::string rows_of(const Image& image) {
  std::string rows;
  for (size_t index = 0; index < image.pixels.size(); ++index) {
    rows += image.pixels[index] != 0 ? '#' : '.';
    rows += (index + 1) % image.width == 0 ? "|" : "";
  }
  return rows;
}

TEST(SheetPicture, AddsEachCellAtThePenAndCutsAtTheEdges) {
  Printout printout{.is_dot_matrix = true, .sheets = {{6, 3}}};
  printout.fonts.push_back({.size = 2, .glyphs = {{"/", 2, cell_of(0, -2, 3, "..###.")}}});
  printout.sheets[0].marks = {GlyphRun{.x = -1, .y = 2, .glyphs = {{0, 2}, {0, 3}, {0, 2}}},
                              GlyphRun{.x = 2, .y = 2, .rise = -2, .glyphs = {{0, 2}}}};
  EXPECT_EQ(rows_of(draw_sheet(printout, 0)), ".#.#..|###.##|....#.|");
}

TEST(SheetPicture, LetsARuleShowThroughAPictureUnlessThatIsOpaque) {
  Printout printout{.is_dot_matrix = true, .sheets = {{8, 2}}};
  printout.pictures.push_back({2, 1, {Colour{}, Colour::from_rgb(0xFFFFFF)}, {0, 1}});
  printout.sheets[0].marks = {PrintedRule{{0, 0, 99, 1}}, PrintedPicture{0, {0, 0, 4, 2}, true},
                              PrintedPicture{0, {5, 0, 2, 2}, false}};
  EXPECT_EQ(rows_of(draw_sheet(printout, 0)), "##..####|##...#..|");
}

TEST(SheetPicture, IsOneBitDeep) {
  constexpr size_t kDepthAt = 24;
  EXPECT_EQ(write_sheet_png({.is_dot_matrix = true, .sheets = {{640, 20}}}, 0).at(kDepthAt), 1);
}

}  // namespace
}  // namespace relicfs::test
