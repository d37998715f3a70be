#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>

#include "codecs/bravo/formats.h"
#include "codecs/bravo/paragraphs.h"
#include "codecs/bravo/print/paper.h"
#include "codecs/writers/sheet_text.h"
#include "tests/builders/bravo/bravo_builder.h"
#include "tests/builders/bravo/widths_builder.h"
#include "tests/support/test_input.h"

// In Times Roman 10 a digit is 176 micas wide, a space 88, and a line is 8 points above its
// baseline and 2 below.

namespace relicfs::bravo {
namespace {

using namespace std::literals;
using testing::ElementsAre;

std::string times_over(size_t count, std::string_view text) {
  std::string all;
  while (count-- > 0) {
    all += text;
  }
  return all;
}

struct Printed {
  // "@" stands for ^Z.
  explicit Printed(std::string text, std::string widths = "") {
    std::ranges::replace(text, '@', kTrailerMark);
    test::TestInput file(std::move(text));
    file.printing().beside("FONTS.WIDTHS", std::move(widths));
    typesetter = formats().front().decode(file.input()).typesetter;
    printout = typesetter->typeset();
  }

  std::vector<std::string> pages() const {
    std::vector<std::string> texts;
    texts.reserve(printout.sheets.size());
    for (size_t sheet = 0; sheet < printout.sheets.size(); ++sheet) {
      texts.push_back(write_sheet_text(printout, sheet));
    }
    return texts;
  }
  std::string text() const { return pages().at(0); }

  template <typename Kind>
  std::vector<Kind> marks(size_t sheet = 0) const {
    std::vector<Kind> found;
    for (const Mark& mark : printout.sheets.at(sheet).marks) {
      if (const auto* wanted = std::get_if<Kind>(&mark)) {
        found.push_back(*wanted);
      }
    }
    return found;
  }
  GlyphRun run(size_t index, size_t sheet = 0) const { return marks<GlyphRun>(sheet).at(index); }

  std::vector<int32_t> starts(size_t sheet = 0) const {
    std::vector<int32_t> all;
    for (const GlyphRun& each : marks<GlyphRun>(sheet)) {
      all.push_back(each.x);
    }
    return all;
  }

  // In points above the foot.
  std::vector<int32_t> baselines(size_t sheet = 0) const {
    std::vector<int32_t> all;
    for (const GlyphRun& each : marks<GlyphRun>(sheet)) {
      all.push_back(kPaperHeightInPoints - (((each.y * 72) + 1270) / 2540));
    }
    return all;
  }

  std::vector<int32_t> advances(size_t index) const {
    std::vector<int32_t> all;
    for (const PlacedGlyph& glyph : run(index).glyphs) {
      all.push_back(glyph.advance);
    }
    return all;
  }

  std::shared_ptr<const Typesetter> typesetter;
  Printout printout;
};

std::string without_numbers(const std::string& text) {
  return "Page Numbers: No@q\r" + text;
}

TEST(BravoTypesetter, IsMadeOnlyWhenAskedFor) {
  const test::TestInput file(builders::bravo_memo());
  EXPECT_EQ(formats().front().decode(file.input()).typesetter, nullptr);
  EXPECT_FALSE(Printed(builders::bravo_memo()).typesetter->may_warn());
}

TEST(BravoLines, ALineEndsWhenItReachesTheMarginAndSpacesHang) {
  EXPECT_EQ(Printed("11 22   33@l0z793\r").text(), "11 22\n33\n");
  EXPECT_EQ(Printed("11 22   33@l0z792\r").text(), "11\n22\n33\n");
}

TEST(BravoLines, OnlyTheFirstLineHasItsOwnMargin) {
  EXPECT_THAT(Printed("1\r2\r@l500d100\r").starts(), ElementsAre(100, 500, 500));
}

TEST(BravoLines, ABreakComesAfterHyphensOrElseAnywhere) {
  EXPECT_EQ(Printed("1--234@l0z800\r").text(), "1--\n234\n");
  EXPECT_EQ(Printed("12345@l0z400\r").text(), "12\n34\n5\n");
  EXPECT_EQ(Printed("12@l900z100\r").text(), "1\n2\n");
}

TEST(BravoLines, JustifiedSpacesShareTheRoomAndTheRightmostTakeTheRest) {
  const Printed printed("1 2 3 4 55555 6@l0z1600j\r");
  EXPECT_THAT(printed.advances(0), ElementsAre(176, 298, 176, 299, 176, 299, 176));
  EXPECT_EQ(printed.advances(1).at(5), 256);
  EXPECT_EQ(Printed("1 2@l0z470\r").text(), "1 2\n");
  EXPECT_EQ(Printed("1 2@l0z470j\r").text(), "1\n2\n");
}

TEST(BravoLines, OnlySpacesAfterTheLastTabGrow) {
  const Printed printed("1 2\t3 4 55555@l0z2000j(0,1000)\r");
  EXPECT_THAT(printed.advances(0), ElementsAre(176, 128, 176));
  EXPECT_THAT(printed.advances(1), ElementsAre(176, 648, 176));
}

TEST(BravoLines, CentringLeavesOutTrailingSpacesAndATabIsAGap) {
  EXPECT_THAT(Printed("11  @l0z1000c\r").starts(), ElementsAre(324));
  EXPECT_THAT(Printed("1\t1@l0z2987c\r").starts(), ElementsAre(1000, 1811));
  EXPECT_THAT(Printed("11@l0z1000cj\r").starts(), ElementsAre(0));
}

TEST(BravoLines, ControlBytesPrintAsLettersUnlessTheyAreGlyphs) {
  EXPECT_EQ(Printed("\x13\x14\x7F\xF7\0.@\r"s).text(), "st?w.\n");
  EXPECT_EQ(Printed("\x13\x14@\\g\r\x1B\x0B\x65@\\g\r").text(), "—fi\n{é\n");
  EXPECT_EQ(Printed("X@\\f3\rp@\\f4\r").text(), "×\nπ\n");
}

TEST(BravoLines, AnLfIsNothingExceptInACopyThatHasNoCr) {
  EXPECT_EQ(Printed("1\n2@\r").text(), "12\n");
  EXPECT_EQ(Printed("1\n2@\n").text(), "1\n2\n");
}

TEST(BravoLines, WidthsComeFromAFileBesideTheDocument) {
  const std::string widths = builders::fonts_widths({{.family = "TIMESROMAN", .widths = {1000}}});
  EXPECT_THAT(Printed("i@\r", widths).advances(0), ElementsAre(352));
  EXPECT_THAT(Printed("i@\r", "damaged").advances(0), ElementsAre(99));
  EXPECT_THAT(Printed("bb@\\b1f12B\r").advances(0), ElementsAre(176));
  EXPECT_THAT(Printed("bb@\\b1f12B\r").advances(1), ElementsAre(198));
}

TEST(BravoPrintedTabs, AnIntervalCountsFromTheDefaultMargin) {
  EXPECT_THAT(Printed("1\t2@l3759(1000)\r").starts(), ElementsAre(3759, 3999));
  EXPECT_THAT(Printed("1\t2@l3760(1000)\r").starts(), ElementsAre(3760, 4999));
  EXPECT_THAT(Printed("\t2@l1500(1000)\r").starts(), ElementsAre(2999));
}

TEST(BravoPrintedTabs, PlainTabsTakeTheNearestStopAndThenTheDefaultInterval) {
  EXPECT_THAT(Printed("1\t2\t3\t4@(0,6000)(1,4000)(2,3200)\r").starts(),
              ElementsAre(2999, 4000, 6000, 6809));
}

TEST(BravoPrintedTabs, ANamedStopThatIsPassedOrUnsetStartsALine) {
  const Printed passed("1111\t2@(0,3300)\\t1\r");
  EXPECT_EQ(passed.text(), "1111\n2\n");
  EXPECT_THAT(passed.starts(), ElementsAre(2999, 3300));
  EXPECT_THAT(Printed("1\t2@(0,9000)\\t5\r").starts(), ElementsAre(2999, 3063));
}

TEST(BravoPrintedTabs, AtTheMarginANamedTabStaysAndAPlainOneOverflows) {
  EXPECT_THAT(Printed("1\t2@z5000(0,6000)\\t1\r").starts(), ElementsAre(2999, 2999));
  EXPECT_THAT(Printed("111111\t2@z4200\r").starts(), ElementsAre(2999, 3634));
}

TEST(BravoHeights, LeadingLiesAboveEveryLineButAPagesFirst) {
  EXPECT_THAT(Printed("1\r2@e9\r3\r4@e9x3\r").baselines(), ElementsAre(712, 701, 679, 666));
}

TEST(BravoHeights, TheParagraphMarkAndTheWordThatOverflowedCount) {
  EXPECT_THAT(Printed("1@\\1f9\r").baselines(), ElementsAre(705));
  EXPECT_THAT(Printed("1 2@l0z500\\2f9\r").baselines(), ElementsAre(705, 686));
}

TEST(BravoHeights, RaisedAndLoweredTextUsesUpLeading) {
  const Printed raised("1@\r23@x6\\1o4\r");
  EXPECT_THAT(raised.baselines(), ElementsAre(712, 696, 696));
  EXPECT_EQ(raised.run(2).rise, 141);
  EXPECT_THAT(Printed("12@\\1o252\r3@x6\r").baselines(), ElementsAre(712, 712, 696));
}

TEST(BravoPageBreaks, APageEndsAtTheBottomMargin) {
  EXPECT_THAT(Printed(without_numbers(times_over(60, "1@\r"))).pages(),
              ElementsAre(times_over(59, "1\n"), "1\n"));
  const Printed printed(without_numbers("Margins: Top: 1.3\" Bottom: 677@q\r1\r2\r3@\r"));
  EXPECT_THAT(printed.baselines(), ElementsAre(690, 679));
}

TEST(BravoPageBreaks, AKeepAsksForRoom) {
  EXPECT_THAT(Printed(without_numbers("1@k792\r2@k638\r3@k628\r")).pages(),
              ElementsAre("1\n2\n", "3\n"));
}

TEST(BravoPageBreaks, AFormFeedActsAfterItsLineAndMayLeaveAPageBlank) {
  EXPECT_THAT(Printed(without_numbers("1\f2\r\f\r3\f@\r4@y400\r")).pages(),
              ElementsAre("12\n", "\n", "3\n", "4\n"));
}

TEST(BravoPageBreaks, AVerticalPositionStartsNoPageAndTextGoesOnFromIt) {
  const Printed printed("foot@y40\rtitle@y762\rmore@\r");
  EXPECT_THAT(printed.baselines(), ElementsAre(32, 753, 742));
  EXPECT_THAT(printed.pages(), ElementsAre("title\nmore\nfoot\n"));
}

TEST(BravoPageBreaks, OneFormFeedEndsAColumnAndTwoThePage) {
  const Printed printed(without_numbers(
      "Columns: 2 Edge Margin: .5\" Between Columns: 1\"@q\r1\f\r2\f\r3\f\f\r4@l1270\r"));
  EXPECT_THAT(printed.pages(), ElementsAre("1 2\n", "3\n", "4\n"));
  EXPECT_THAT(printed.starts(), ElementsAre(1270, 12065));
}

TEST(BravoFurniture, TheFirstPageHasNoneUnlessItsNumberIsGiven) {
  const auto pages = [](const std::string& numbers, const std::string& heading) {
    return Printed("Page Numbers: Yes " + numbers + "\rHeading:" + heading +
                   "@q\rhead@y756q\ra\f\rb@\r")
        .pages();
  };
  EXPECT_THAT(pages("", ""), ElementsAre("a\n", "head 2\nb\n"));
  EXPECT_THAT(pages("First Page:8 Roman", ""), ElementsAre("head viii\na\n", "head ix\nb\n"));
  EXPECT_THAT(pages("Uppercase Roman First Page: 48 Not-on-first-page", ""),
              ElementsAre("head\na\n", "head XLIX\nb\n"));
  EXPECT_THAT(pages("First Page: 0", " Not-on-first-page"), ElementsAre("0\na\n", "head 1\nb\n"));
}

TEST(BravoFurniture, TheNumberHasTheHeadsFontAndItsCornerIsPlacedInAnyUnit) {
  for (const std::string place :
       {"X: 7.5\" Y: 720", "X:7.5 Y:-1in", "Y: 25.4 cm X: \03072pt", "X: -1'' Y: 10.0"}) {
    const Printed printed("Page Numbers: Yes First Page: 1 " + place +
                          "\rHeading:@q\rh@q\\f5\ra@\r");
    EXPECT_THAT(printed.baselines(), ElementsAre(781, 709, 712)) << place;
    EXPECT_EQ(printed.run(1).x, 19050 - 211) << place;
  }
}

TEST(BravoFurniture, TwoSidedPagesAreShiftedAndMirrored) {
  const Printed printed(
      "Page Numbers: Yes First Page: 1\rMargins: Binding: -.1\"\rOdd Heading:@q\rodd@y756q\r"
      "Even Heading:@q\reven@y756q\ra\f\rb@\r");
  EXPECT_THAT(printed.pages(), ElementsAre("odd 1\na\n", "2 even\nb\n"));
  EXPECT_THAT(printed.starts(0), ElementsAre(2745, 20320 - 176 - 254, 2745));
  EXPECT_THAT(printed.starts(1), ElementsAre(3253, 1270 + 254, 3253));
}

TEST(BravoFurniture, LinesAreNumbered) {
  const std::string body = "@q\ra\rb\rc\f\rd\re@\r";
  const Printed onward(without_numbers("Line Numbers: Yes Modulus: 2" + body));
  EXPECT_THAT(onward.pages(), ElementsAre("a\n2 b\nc\n", "4 d\ne\n"));
  EXPECT_EQ(onward.run(1).x, 2999 - 381 - 176);
  EXPECT_THAT(
      Printed(without_numbers("Line Numbers: Yes Modulus: 2 Page-relative First Line: 4" + body))
          .pages(),
      ElementsAre("4 a\nb\n6 c\n", "4 d\ne\n"));
}

TEST(BravoInk, AnUnderlineIsARule) {
  const Printed printed("12@\\1u\r");
  const SheetArea area = printed.marks<PrintedRule>().at(0).area;
  EXPECT_EQ(std::tuple(area.left, area.width, area.height), std::tuple(3175, 176, 21));
  EXPECT_EQ(area.top + area.height, printed.run(1).y + 87);
}

TEST(BravoInk, ColourIsInkOrWithUnderlineABackground) {
  const Printed printed("1234@\\t9 1t4 1t15 1t14u\r");
  EXPECT_EQ(printed.run(0).colour, Colour::from_rgb(0xFF0000));
  EXPECT_EQ(printed.run(2).colour, Colour());
  EXPECT_EQ(printed.run(3).colour, Colour());
  const PrintedRule highlight = printed.marks<PrintedRule>().at(0);
  EXPECT_EQ(highlight.colour, Colour::from_rgb(0xFFFF7F));
  EXPECT_EQ(highlight.area.height, 389);
}

TEST(BravoInk, TheSheetGrowsToShowWhatLayBeyondThePaper) {
  const auto size_of = [](const std::string& text) {
    const Sheet sheet = Printed(text).printout.sheets.at(0);
    return std::pair(sheet.width, sheet.height);
  };
  EXPECT_EQ(size_of("1@\r"), std::pair(21590, 27940));
  EXPECT_GT(size_of("1@l25000z30000\r").first, 25176);
  EXPECT_GT(size_of("1@y0\r").second, 27940 + 282);
}

TEST(BravoPrintLimits, PagesStopAtTheLimitWithAWarning) {
  const Printed printed(times_over(Printout::kMostSheets + 1, "\f\r"));
  EXPECT_EQ(printed.printout.sheets.size(), Printout::kMostSheets);
  EXPECT_TRUE(printed.printout.report.lost_content());
  EXPECT_TRUE(printed.typesetter->may_warn());
}

TEST(BravoPrintLimits, ALongHeadIsNotRepeatedWithoutEnd) {
  const Printed printed("Heading:@q\r" + times_over(20'000, "1\r") + "@q\r" +
                        times_over(1000, "\f@\r"));
  EXPECT_LT(printed.printout.sheets.size(), 60);
  EXPECT_TRUE(printed.printout.report.lost_content());
  EXPECT_TRUE(printed.typesetter->may_warn());
}

RC_GTEST_PROP(BravoPrinting, AnyLooksPrintEveryLetterOnItsSheet, ()) {
  const auto number = rc::gen::element(0, 1, 64, 127, 128, 700, 3000, 30000, 65535, 99999999);
  std::string text;
  for (int paragraph = *rc::gen::inRange(1, 8); paragraph > 0; --paragraph) {
    text += *rc::gen::container<std::string>(rc::gen::elementOf("WWW -\t\r\f\n\0"s)) + '@';
    for (const char look : *rc::gen::container<std::string>(4, rc::gen::elementOf("zldyxek("s))) {
      text += look + std::to_string(*number) + (look == '(' ? ")" : "");
    }
    text += *rc::gen::element(""s, "j"s, "c"s, "(1,900)"s);
    text += "\\f9o" + std::to_string(*number) + 't' + std::to_string(*number) + '\r';
  }
  const Printed printed(text);
  ptrdiff_t letters = 0;
  for (size_t page = 0; page < printed.printout.sheets.size(); ++page) {
    const Sheet& sheet = printed.printout.sheets[page];
    letters += std::ranges::count(write_sheet_text(printed.printout, page), 'W');
    for (const GlyphRun& run : printed.marks<GlyphRun>(page)) {
      const int32_t y = run.y - run.rise;
      RC_ASSERT(run.glyphs.empty() ||
                (run.x >= 0 && run.x <= sheet.width && y > 0 && y < sheet.height));
    }
  }
  RC_ASSERT(letters == std::ranges::count(text, 'W'));
}

}  // namespace
}  // namespace relicfs::bravo
