#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <array>

#include "codecs/writers/pdf.h"
#include "tests/codecs/geos_print/printed.h"

namespace relicfs::geos {
namespace {

using namespace std::literals;
using testing::ElementsAre;
using testing::HasSubstr;

build::File with_heads(const std::string& header, const std::string& footer,
                       const std::string& text = "x\f") {
  build::File file = build::geowrite({{0, page(text)},
                                      {1, page("x\0"s)},
                                      {61, page(header + '\0', {0, 400, 0})},
                                      {62, page(footer + '\0', {0, 400, 0})}});
  file.info_fields[0x8C] = build::word(30) + build::word(20);
  return file;
}

TEST(Pages, EachRecordIsASheetOfTheStoredHeight) {
  build::File file = build::geowrite({{0, page("a ")}, {1, page("b\0"s)}});
  file.info_fields[0x90] = build::word(1096);
  const Printed printed(file);
  ASSERT_EQ(printed.printout.sheets.size(), 2U);
  EXPECT_EQ(printed.printout.sheets[1].width, 640);
  EXPECT_EQ(printed.printout.sheets[1].height, 1096);
  EXPECT_EQ(printed.text(1), "b\n");
  EXPECT_EQ(Printed(build::geowrite({})).printout.sheets.size(), 1U);
}

TEST(Pages, ThoseOfOlderVersionsAreNarrowAndCentred) {
  const std::string text = page("x\r", {0, 639, 0, {}, 2});
  EXPECT_EQ(Printed(build::geowrite({{0, text}}, "2.0")).place("x").first, 80 + 479 - 10);
  const std::string old =
      build::RulerEscape{16, 479, 0, {50}}.margins_and_tabs() + blocks() + "x\rx\tx";
  const Printed printed(build::geowrite({{0, old}}, "1.1"));
  EXPECT_THAT(printed.places("x"), ElementsAre(Place(96, 11), Place(96, 25), Place(130, 25)));
  EXPECT_EQ(printed.printout.sheets[0].height, 720);
}

TEST(Pages, HeaderAndFooterHaveTheirStoredHeights) {
  const Printed printed(with_heads("h", "f"));
  EXPECT_EQ(printed.place("h").second, 11);
  EXPECT_EQ(printed.place("x").second, 30 + 11);
  EXPECT_EQ(printed.place("f").second, 752 - 20 + 11);
}

TEST(Pages, AFooterWithoutHeightIsLeftOut) {
  build::File file = with_heads("h", "f");
  file.info_fields[0x8C] = build::word(30) + build::word(0);
  EXPECT_EQ(Printed(file).text(), "h\nx\n");
}

TEST(Pages, ATitlePageIsBareOnlyIfItIsPageOne) {
  build::File file = with_heads("h", "f");
  file.info_fields[0x8B] = "\x80";
  EXPECT_EQ(Printed(file).text(0), "x\n");
  EXPECT_EQ(Printed(file).text(1), "h\nx\nf\n");
  file.info_fields[0x89] = build::word(2);
  EXPECT_EQ(Printed(file).text(0), "h\nx\nf\n");
}

TEST(Pages, TheEditionsWordBecomesThePageNumber) {
  build::File file = with_heads("PAGES DATE", "SEITE PAGE SEITEN", "PAGE");
  file.info_fields[0x89] = build::word(9);
  EXPECT_EQ(Printed(file).text(0), "9S DATE\nPAGE\nSEITE 9 SEITEN\n");
  EXPECT_EQ(Printed(file, "german").text(1), "PAGES DATE\nx\n10 PAGE 10N\n");
}

TEST(Pages, TheWordForThePageNumberTellsTheEditionBeforeTheAlphabetDoes) {
  EXPECT_EQ(Printed(with_heads("h", "SEITE")).text(), "h\nx\n1\n");
  EXPECT_EQ(Printed(with_heads("h", "PAGE"), "german").text(), "h\nx\n1\n");
  EXPECT_EQ(Printed(with_heads("h", "HOMEPAGE"), "german").text(), "h\nx\nHOMEPAGE\n");
}

TEST(Pages, TextLengthensAFullPageAndMovesItsFooterButBlankLinesDoNot) {
  const Printed full(with_heads("h", "f", std::string(60, '\r') + "x"));
  EXPECT_EQ(full.place("f").second, 30 + (61 * 14) + 11);
  EXPECT_EQ(full.printout.sheets[0].height, 30 + (62 * 14));
  EXPECT_EQ(Printed(with_heads("h", "f", std::string(60, '\r'))).printout.sheets[0].height, 752);
}

TEST(Pages, AHeaderThatOutgrewItsHeightMovesTheText) {
  EXPECT_EQ(Printed(with_heads("h\rh\rh", "f")).place("x").second, (3 * 14) + 11);
}

TEST(Pages, OneThatIsTooLongForASheetGoesOnToTheNext) {
  const Printed printed(page(std::string(1142, '\r') + "x"));
  EXPECT_EQ(printed.printout.sheets[0].height, 1142 * 14);
  EXPECT_EQ(printed.place("x", 1), Place(0, 11));
  EXPECT_FALSE(printed.decoded.typesetter->may_warn());
}

TEST(Pages, SoDoesAPicture) {
  const std::string picture =
      build::picture(1, 16'010, [](size_t, size_t y) { return y == 16'009; });
  const Printout printout =
      Printed(build::geowrite({{0, page(build::picture_escape(picture, 64))}, {64, picture}}))
          .printout;
  ASSERT_EQ(printout.sheets.size(), 2U);
  EXPECT_EQ(printout.sheets[1].height, 10);
  EXPECT_NE(printout.pictures.at(1).at(0, 9), printout.pictures.at(1).at(0, 8));
}

TEST(Pages, DamageIsMarkedAndWhatFollowsIsPrinted) {
  const std::string damaged = page("a\x01x\0c\x10\x01\x01\x01\x7F"s + "d\x17");
  EXPECT_EQ(Printed(build::geowrite({{0, damaged}, {1, page("e")}})).text(), "a�x�c\nd\n");
}

void expect_a_limit(const Printed& printed) {
  EXPECT_TRUE(printed.decoded.typesetter->may_warn());
  ASSERT_EQ(printed.printout.report.warnings().size(), 1U);
  EXPECT_THAT(printed.printout.report.warnings()[0].text, HasSubstr("at the limit of"));
  EXPECT_TRUE(printed.printout.report.lost_content());
}

TEST(PrintLimits, TooManyRowsAreReported) {
  expect_a_limit(
      Printed(page(tall_blocks() + std::string(20'000, '\r') + "x", {0, 100, 0, {}, 8})));
}

TEST(PrintLimits, TooManyCharactersAreReported) {
  build::File file = build::geowrite({{61, page(std::string(60'000, '\t'))}});
  for (size_t number = 0; number < 20; ++number) {
    file.records[number] = page("x");
  }
  expect_a_limit(Printed(file));
}

TEST(PrintLimits, TooManyDotsAreReported) {
  const std::string picture = build::picture(80, 1000, [](size_t, size_t) { return false; });
  std::string text;
  for (int count = 0; count < 250; ++count) {
    text += build::picture_escape(picture, 64);
  }
  expect_a_limit(Printed(build::geowrite({{0, page(text, {0, 639, 0})}, {64, picture}})));
}

rc::Gen<std::string> any_piece() {
  const auto number = [](unsigned end) { return rc::gen::resize(100, rc::gen::inRange(0U, end)); };
  const auto font = [](unsigned which, unsigned style) {
    return std::array{blocks(style), tall_blocks(style), strokes(style),
                      build::font_escape(3, 18, style), build::font_escape(77, 7, style)}[which];
  };
  const auto ruler = [](unsigned left, unsigned right, unsigned first, unsigned tab,
                        unsigned flags) {
    return build::RulerEscape{left, right, first, {tab, 0x8000 | (2 * tab)}, flags}.bytes();
  };
  return rc::gen::oneOf(
      rc::gen::element("x"s, "xxxxxxxx"s, " "s, "\t"s, "\r"s, "\f"s),
      rc::gen::apply(font, number(5), number(256)),
      rc::gen::apply(ruler, number(700), number(700), number(700), number(350), number(256)));
}

RC_GTEST_PROP(PrintLimits, EveryLetterLandsOnItsSheetWhateverTheRulersAndStyles, ()) {
  std::string text;
  size_t letters = 0;
  for (const std::string& piece : *rc::gen::container<std::vector<std::string>>(any_piece())) {
    text += piece;
    letters += piece[0] == 'x' ? piece.size() : 0;
  }
  const Printed printed(page(text));
  const std::vector<Place> places = printed.places("x");
  RC_ASSERT(places.size() == letters);
  RC_ASSERT(std::ranges::all_of(places,
                                [](Place place) { return place.first >= 0 && place.first < 640; }));
  RC_ASSERT(!printed.decoded.typesetter->may_warn());
}

TEST(Printouts, HaveTheDocumentsFactsAndTheSameBytesEachTime) {
  build::File file = build::geowrite({{0, page(blocks(build::kItalic) + "ab" + blocks() + "c")}});
  file.author = "Ann";
  const Printed printed(file);
  EXPECT_EQ(printed.printout.title, "Sample");
  EXPECT_EQ(printed.printout.author, "Ann");
  EXPECT_EQ(write_pdf(printed.printout, {}), write_pdf(Printed(file).printout, {}));
}

}  // namespace
}  // namespace relicfs::geos
