#include <gmock/gmock.h>

#include "tests/builders/bravo/widths_builder.h"
#include "tests/codecs/press/reading.h"

namespace relicfs::test {
namespace {

using builders::press::Entity;
using builders::press::File;
using testing::ElementsAre;
using testing::HasSubstr;

// Every character of Gacha is 612 thousandths wide.
constexpr int kGachaWidth = 215;

File in_gacha(const Entity& entity, int rotation = 0) {
  return {.fonts = {{"GACHA", 10, 0, rotation}}, .pages = {{entity}}};
}

std::vector<int> advances_of(const GlyphRun& run) {
  std::vector<int> advances;
  advances.reserve(run.glyphs.size());
  for (const PlacedGlyph& glyph : run.glyphs) {
    advances.push_back(glyph.advance);
  }
  return advances;
}

TEST(PressText, IsShownAndSkippedByEveryKindOfCommand) {
  Entity entity;
  entity.at(2000, 9000).command({0x01}, "ab").command({0x21}, "XX").command({0x40}, "cX");
  entity.command({0xF1, 1}, "X").command({0xF2, 0, 2, 4}, "XX").command({0xF3, 'd', 0xF7});
  entity.command({0xEB, 2, 0xA0, 0xA0, 0x85, 0xFF}).text("e");
  const PressReading reading(entity);
  EXPECT_EQ(reading.text() + reading.warnings(), "abcd e\n");
}

TEST(PressText, StandsAtTheEntitysOriginAndMovesThePen) {
  const PressReading reading(
      in_gacha(Entity{.origin_x = 3000, .origin_y = 9000}.at(-100, 50).text("ab").rule(7, 20)));
  EXPECT_EQ(reading.mark<GlyphRun>(0).x, 2900);
  EXPECT_EQ(reading.mark<GlyphRun>(0).y, kSheetTop - 9050);
  EXPECT_EQ(reading.mark<PrintedRule>(1).area.left, 2900 + (2 * kGachaWidth));
  EXPECT_EQ(reading.mark<PrintedRule>(1).area.top, kSheetTop - 9070);
}

TEST(PressText, HasSpacesOfTheWidthThatWasSet) {
  Entity entity;
  entity.at(0, 9000).command({0x61, 4}).text(" ").command({0xF4, 9, 0}).text(" ");
  entity.command({0xF6}).text(" ").command({0x68, 100}).text(" a");
  const PressReading reading(in_gacha(entity));
  EXPECT_THAT(advances_of(reading.mark<GlyphRun>(0)),
              ElementsAre(260, 2304, kGachaWidth, kGachaWidth));
  EXPECT_EQ(reading.mark<GlyphRun>(1).y, kSheetTop - 9100);
}

TEST(PressText, InATurnedFontRunsUpTheSheet) {
  const PressReading reading(
      in_gacha(Entity().at(2000, 9000).command({0x60, 0, 0x68, 99}).text("a b").rule(1, 0), 5400));
  EXPECT_EQ(reading.mark<GlyphRun>(0).angle, 90);
  EXPECT_THAT(advances_of(reading.mark<GlyphRun>(0)), ElementsAre(kGachaWidth, 99, kGachaWidth));
  EXPECT_EQ(reading.mark<PrintedRule>(1).area.left, 2000);
  EXPECT_EQ(reading.mark<PrintedRule>(1).area.top, kSheetTop - 9099 - (2 * kGachaWidth));
}

TEST(PressText, TakesItsFontFromItsSetAndTheEntryForTheByte) {
  const PressReading reading(File{
      .fonts =
          {{"GACHA"},
           {.family = "HELVETICA", .size = -500, .face = 3, .number = 0, .set = 2},
           {.family = "HIPPO", .number = 0, .set = 2, .first = '1', .last = '2', .source = 'a'}},
      .pages = {{Entity{.font_set = 2}.at(2000, 9000).text("a23")}}});
  EXPECT_EQ(reading.text(), "aβ3\n");
  const PrintFont& font = reading.printout().fonts.at(reading.mark<GlyphRun>(0).font);
  EXPECT_EQ(font.size, 500);
  EXPECT_TRUE(font.face->family == Font::Family::kSans && font.face->bold && font.face->italic);
}

TEST(PressText, InAFontThatIsNotListedIsStillShown) {
  const PressReading reading(Entity().at(2000, 9000).font(5).text("word"));
  EXPECT_EQ(reading.text(), "word\n");
  EXPECT_THAT(reading.warnings(), HasSubstr("font 5 of set 0 is not in the font directory"));
}

TEST(PressText, InAnUnknownFamilyIsNoDamageAndTakesTheWidthsBesideIt) {
  TestInput file(File{.fonts = {{"NONIE"}}, .pages = {{Entity().at(0, 9000).text("A")}}}.bytes());
  const PressReading alone(file);
  EXPECT_EQ(alone.text() + alone.warnings(), "A\n");
  EXPECT_THAT(*alone.decoded.metadata.get<Metadata::List>("missing_fonts"), ElementsAre("NONIE"));

  const PressReading beside(
      file.beside("Fonts.Widths", builders::fonts_widths({{.family = "NONIE", .widths = {2000}}})));
  EXPECT_THAT(advances_of(beside.mark<GlyphRun>(0)), ElementsAre(705));
  EXPECT_EQ(beside.decoded.metadata.get<Metadata::List>("missing_fonts"), nullptr);
}

TEST(PressText, LeavesOutPiecesOfDrawingsAndSaysSoOnce) {
  const PressReading reading(File{
      .fonts = {{}, {"GATES", 32}},
      .pages = {{Entity().at(2000, 9000).text("in").font(1).text("xyz").font(0).text("out")}}});
  EXPECT_EQ(reading.text(), "in out\n");
  EXPECT_EQ(reading.warnings(),
            "byte 2: pieces of drawings of the font Gates cannot be shown (3 in all)\n");
  EXPECT_TRUE(reading.decoded.report.lost_content());
}

TEST(PressText, MarksAByteThatHasNoKnownCharacter) {
  const PressReading reading(Entity().at(2000, 9000).text("a\xC1\r\x1B"));
  EXPECT_EQ(reading.text(), "a\uFFFD\n");
  EXPECT_THAT(
      reading.warnings(),
      HasSubstr("byte 1: unknown characters of the font Times Roman cannot be shown (2 in all)"));
}

TEST(PressText, InCreamHasSmalltalksSigns) {
  EXPECT_EQ(
      PressReading(File{.fonts = {{"CREAM"}}, .pages = {{Entity().at(0, 9000).text("do\3 \x1B")}}})
          .text(),
      "do⦂ ⇒\n");
}

TEST(PressText, IsThatOfTheFirstAlternativeAndTheFirstCopy) {
  Entity entity;
  entity.at(2000, 9000).command({0xEC, 0x80, 0, 0, 0, 0, 2, 0, 0, 0, 1}).text("a");
  entity.command({0xEC, 0x80, 0, 0, 0, 0, 2, 0, 0, 0, 1}).text("X");
  entity.command({0xEC, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xED, 1}).text("b");
  entity.command({0xED, 2}).text("X").command({0xED, 0}).text("c");
  const PressReading reading(entity);
  EXPECT_EQ(reading.text(), "ab c\n");
  EXPECT_THAT(reading.warnings(), HasSubstr("only for copy 2"));
}

TEST(PressText, EndsWithItsEntityAtAnUnknownCommand) {
  const PressReading reading(
      File{.pages = {{Entity().at(0, 9000).text("kept").command({0xB0}).text("X"),
                      Entity().at(0, 8000).text("next")}}});
  EXPECT_EQ(reading.text(), "kept\nnext\n");
  EXPECT_THAT(reading.warnings(), HasSubstr("page 1: the rest of an entity is not shown"));
}

TEST(PressText, BeyondALetterSheetMakesTheSheetGrow) {
  const PressReading reading(
      in_gacha(Entity().at(-500, -1000).text("a").at(25000, 9000).text("b")));
  EXPECT_EQ(reading.printout().sheets[0].width, 25500 + kGachaWidth);
  EXPECT_EQ(reading.printout().sheets[0].height, kSheetTop + 1000);
  EXPECT_EQ(reading.mark<GlyphRun>(0).x, 0);
  EXPECT_EQ(reading.warnings(), "");
}

}  // namespace
}  // namespace relicfs::test
