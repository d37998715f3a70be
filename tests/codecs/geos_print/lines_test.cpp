#include <gtest/gtest.h>

#include "tests/codecs/geos_print/printed.h"

namespace relicfs::geos {
namespace {

using testing::ElementsAre;

constexpr unsigned kCentred = 1;
constexpr unsigned kFlushRight = 2;
constexpr unsigned kJustify = 3;
constexpr unsigned kSpacingOneAndAHalf = 4;
constexpr unsigned kSpacingDouble = 8;
constexpr unsigned kDecimal = 0x8000;

TEST(Lines, ALetterThatEndsAtTheRightMarginFits) {
  EXPECT_EQ(Printed(page("aaaa bbbbb")).text(), "aaaa bbbbb\n");
  EXPECT_EQ(Printed(page("aaaa bbbbb", {0, 99, 0})).text(), "aaaa\nbbbbb\n");
}

TEST(Lines, SpacesNeverOverflow) {
  EXPECT_EQ(Printed(page("a" + std::string(40, ' ') + "b")).place("b"), Place(0, 25));
}

TEST(Lines, AHyphenGivesNoBreakAndALongWordBreaksAtTheMargin) {
  EXPECT_EQ(Printed(page("a well-known")).text(), "a\nwell-known\n");
  EXPECT_EQ(Printed(page("abcdefghijklm")).text(), "abcdefghij\nklm\n");
}

TEST(Lines, EachHoldsALetterHoweverNarrow) {
  EXPECT_EQ(Printed(page("abc", {0, 5, 0})).text(), "a\nb\nc\n");
}

TEST(Lines, AParagraphStartsAtItsOwnMargin) {
  EXPECT_THAT(Printed(page("xaaaaaaaaaaaaaaa xbb\rx", {8, 200, 30})).places("x"),
              ElementsAre(Place(30, 11), Place(8, 25), Place(30, 39)));
}

TEST(Lines, ThePagesRulerSaysWhetherItOpensAParagraph) {
  const auto first_x = [](unsigned flags, const std::string& header) {
    const std::string text = build::RulerEscape{8, 200, 30, {}, flags}.bytes() + blocks() + "x";
    return Printed(build::geowrite({{0, text}, {61, header}})).place("x").first;
  };
  EXPECT_EQ(first_x(0, ""), 8);
  EXPECT_EQ(first_x(0x20, ""), 30);
  EXPECT_EQ(first_x(0x20, page("head")), 8);
  EXPECT_EQ(first_x(0x10, page("head")), 30);
}

TEST(Lines, ARulerCountsOnlyAtTheStartOfALine) {
  const std::string ruler = build::RulerEscape{40, 200, 40}.bytes();
  EXPECT_THAT(Printed(page("x" + ruler + "x\rx\r" + ruler + "x")).places("x"),
              ElementsAre(Place(0, 11), Place(10, 11), Place(0, 25), Place(40, 39)));
}

TEST(Lines, AMarginLeavesEightyDotsUnlessGeoWriteLosesItsBorrow) {
  EXPECT_EQ(Printed(page("x", {190, 205, 190})).place("x").first, 120);
  EXPECT_EQ(Printed(page("x", {540, 560, 540})).place("x").first, 540);
  EXPECT_EQ(Printed(page("x", {900, 560, 900})).place("x").first, 480);
}

TEST(Lines, TheTallestLookGivesTheHeightButAWordThatMovesOnDoesNot) {
  EXPECT_THAT(Printed(page("x " + tall_blocks() + "aaaaaaaax" + blocks() + "\rx")).places("x"),
              ElementsAre(Place(0, 11), Place(80, 35), Place(0, 51)));
}

TEST(Lines, TheEndOfAnEmptyLineGivesItsHeight) {
  const Printed printed(page(tall_blocks() + "\r" + blocks() + "x"));
  EXPECT_EQ(printed.place("x"), Place(0, 26 + 11));
  EXPECT_EQ(printed.text(), "\nx\n");
}

TEST(Lines, SpacingAddsItsRoomAboveTheText) {
  EXPECT_THAT(Printed(page("x\rx", {0, 100, 0, {}, kSpacingOneAndAHalf})).places("x"),
              ElementsAre(Place(0, 18), Place(0, 39)));
  EXPECT_THAT(Printed(page("x\rx", {0, 100, 0, {}, kSpacingDouble})).places("x"),
              ElementsAre(Place(0, 25), Place(0, 53)));
}

TEST(Tabs, LeadToTheFirstStopBeyondThePenOrNowhere) {
  const Printed printed(page("aaa\tx\tx\tx", {0, 200, 0, {30, 50, 120}}));
  EXPECT_THAT(printed.places("x"), ElementsAre(Place(50, 11), Place(120, 11), Place(130, 11)));
  EXPECT_EQ(printed.text(), "aaa x xx\n");
}

TEST(Tabs, HaveNoWidthInTextThatIsNotFlushLeft) {
  EXPECT_EQ(Printed(page("a\tx\r", {0, 200, 0, {50}, kJustify})).place("x").first, 10);
}

TEST(Tabs, ADecimalStopTakesTheSeparatorOfTheEdition) {
  const build::File file = build::geowrite({{0, page("\t12.3,4", {0, 200, 0, {kDecimal | 100}})}});
  EXPECT_EQ(Printed(file).place(".").first, 100);
  EXPECT_EQ(Printed(file, "german").place(",").first, 100);
}

TEST(Tabs, ADecimalStopIsARightStopAndNeverMovesBack) {
  const build::RulerEscape ruler{0, 200, 0, {kDecimal | 50}};
  EXPECT_EQ(Printed(page("\tx b\r", ruler)).place("x").first, 20);
  EXPECT_EQ(Printed(page("aaa\txbbbb\r", ruler)).place("x").first, 30);
}

TEST(Alignments, TheSlackIgnoresTrailingSpaces) {
  EXPECT_EQ(Printed(page("xa  \r", {0, 101, 0, {}, kCentred})).place("x").first, 40);
  EXPECT_EQ(Printed(page("xa  \r", {0, 101, 0, {}, kFlushRight})).place("x").first, 81);
}

TEST(Alignments, TheFirstSpacesOfAJustifiedLineGetTheOddDots) {
  EXPECT_THAT(
      Printed(page(" x x x xbbbb x\r", {0, 101, 0, {}, kJustify})).places("x"),
      ElementsAre(Place(24, 11), Place(58, 11), Place(91, 11), Place(0, 25), Place(60, 25)));
}

TEST(Alignments, TheLastLineOfAPageThatFilledUpIsJustified) {
  EXPECT_EQ(Printed(page("a x ", {0, 100, 0, {}, kJustify})).place("x").first, 90);
}

Printed with_picture(size_t columns, const std::string& before, const std::string& after) {
  const std::string picture = build::picture(columns, 5, [](size_t, size_t) { return true; });
  const std::string text = before + build::picture_escape(picture, 64) + after;
  return Printed(build::geowrite({{0, page(text, {20, 127, 30})}, {64, picture}}));
}

TEST(Pictures, AreLinesOfTheirOwnCentredByWholeColumns) {
  const Printed printed = with_picture(1, "x", "x");
  EXPECT_THAT(printed.places("x"), ElementsAre(Place(30, 11), Place(20, 14 + 5 + 11)));
  EXPECT_THAT(printed.dots(63, 13, 10, 2), ElementsAre("..........", ".########."));
  EXPECT_EQ(with_picture(1, "", "\rx").place("x"), Place(30, 5 + 14 + 11));
}

TEST(Pictures, AreCutOnTheRight) {
  EXPECT_THAT(with_picture(40, "", "").dots(15, 0, 114, 1),
              ElementsAre("." + std::string(112, '#') + "."));
}

}  // namespace
}  // namespace relicfs::geos
