#include <gtest/gtest.h>

#include "tests/codecs/geos_print/printed.h"

namespace relicfs::geos {
namespace {

using testing::ElementsAre;

// The cell of a stroke starts in row 2.
std::vector<std::string> styled(unsigned style, size_t width, size_t height = 6) {
  return Printed(page(strokes(style) + "a")).dots(0, 2, width, height);
}

TEST(Styles, BoldAndOutlineWidenALetterAndItalicDoesNot) {
  const auto advance = [](unsigned style) {
    return Printed(page(blocks(style) + "ax")).place("x").first;
  };
  EXPECT_EQ(advance(build::kBold), 11);
  EXPECT_EQ(advance(build::kOutline), 12);
  EXPECT_EQ(advance(build::kBold | build::kOutline), 13);
  EXPECT_EQ(advance(build::kItalic), 10);
}

TEST(Styles, EachHasGeosShapes) {
  EXPECT_THAT(styled(build::kPlain, 3), ElementsAre("...", ".#.", ".#.", ".#.", "...", "..."));
  EXPECT_THAT(styled(build::kBold, 4), ElementsAre("....", ".##.", ".##.", ".##.", "....", "...."));
  EXPECT_THAT(styled(build::kUnderline, 3), ElementsAre("...", ".#.", ".#.", ".#.", "...", "###"));
  EXPECT_THAT(styled(build::kReverse | build::kUnderline, 3),
              ElementsAre("###", "#.#", "#.#", "#.#", "###", "..."));
  EXPECT_THAT(styled(build::kItalic, 4),
              ElementsAre("....", "...#", "..#.", "..#.", "....", "...."));
  EXPECT_THAT(styled(build::kOutline, 5, 7),
              ElementsAre(".....", ".###.", ".#.#.", ".#.#.", ".#.#.", ".###.", "....."));
}

TEST(Styles, AnUnderlineInvertsADescender) {
  EXPECT_THAT(Printed(page(blocks(build::kUnderline) + "a")).dots(0, 11, 1, 3),
              ElementsAre("#", ".", "#"));
}

TEST(Styles, ASpaceIsDrawnOnlyIfUnderlinedAndStartsAtTheMarginAtMost) {
  EXPECT_THAT(Printed(page(strokes(build::kReverse) + "a a")).dots(0, 2, 9, 1),
              ElementsAre("###...###"));
  EXPECT_THAT(Printed(page(strokes(build::kUnderline) + "a    ", {0, 7, 0})).dots(0, 7, 12, 1),
              ElementsAre("##########.."));
}

TEST(Styles, AnUprightLetterHidesTheOverhangOfAnItalicOne) {
  const auto second_row = [](const std::string& next) {
    return Printed(page(strokes(build::kItalic) + "a" + next + "a")).dots(0, 3, 7, 1)[0];
  };
  EXPECT_EQ(second_row(""), "...#..#");
  EXPECT_EQ(second_row(strokes()), "....#..");
}

TEST(Styles, RaisedAndLoweredLettersStayInTheirLineOfText) {
  const Printed raised(page("a" + blocks(build::kSuperscript) + "x" + blocks() + "\rb"));
  EXPECT_EQ(raised.place("a").second, 15);
  EXPECT_EQ(raised.place("x").second, 9);
  EXPECT_EQ(raised.place("b").second, 20 + 11);
  EXPECT_EQ(raised.text(), "ax\nb\n");
  const Printed lowered(page("a" + blocks(build::kSubscript) + "x"));
  EXPECT_EQ(lowered.place("a").second, 11);
  EXPECT_EQ(lowered.place("x").second, 15);
  EXPECT_EQ(lowered.text(), "ax\n");
}

TEST(Styles, ASuperscriptHangsFromAPlaceThatTheSpacingGives) {
  const auto top = [](unsigned flags) {
    return Printed(page(blocks(build::kSuperscript) + "x", {0, 100, 0, {}, flags}))
               .place("x")
               .second -
           9;
  };
  EXPECT_EQ(top(4), 30 / 3);
  EXPECT_EQ(top(8), (40 / 2) + 1);
}

// A tall letter makes a line of 26 rows, from which a subscript hangs down to row 27.
std::string hanging() {
  return tall_blocks() + "a" + blocks(build::kSubscript) + "a\r";
}

TEST(Styles, WhatHangsFromALineIsCutAtTheEndOfItsLastBand) {
  EXPECT_THAT(Printed(page(hanging())).dots(10, 26, 1, 3), ElementsAre("#", "#", "."));
  EXPECT_THAT(Printed(page("\r" + hanging())).dots(10, 39, 1, 3), ElementsAre("#", ".", "."));
}

TEST(Styles, TheNextLineHidesWhatHangsIntoIt) {
  const std::string next = strokes(build::kSuperscript) + "    a";
  EXPECT_THAT(Printed(page(hanging() + next)).dots(10, 26, 7, 1), ElementsAre("##...##"));
}

}  // namespace
}  // namespace relicfs::geos
