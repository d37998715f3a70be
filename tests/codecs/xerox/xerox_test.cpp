#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "codecs/xerox/printer_font.h"
#include "tests/builders/bravo/widths_builder.h"

namespace relicfs::xerox {
namespace {

using testing::ElementsAre;

std::string two_families() {
  return builders::fonts_widths({{"CREAM", 0, 423, 'a', 'c', {100, 0x8000, 300}},
                                 {"CREAM", 2, 423, 'a', 'c', {400}},
                                 {"TIMESROMAN", 0, 0, ' ', '~', {1000}}});
}

std::vector<std::string> glyphs_of(std::string_view family, std::string_view bytes) {
  PrinterFont font({family}, {});
  GlyphRun run;
  for (const uint8_t byte : bytes) {
    font.set(run, byte, font.width(byte));
  }
  std::vector<std::string> texts;
  texts.reserve(run.glyphs.size());
  for (const PlacedGlyph& placed : run.glyphs) {
    texts.push_back(font.print_font().glyphs.at(placed.glyph).text);
  }
  return texts;
}

TEST(XeroxWidths, TheTableIsScaledAndRoundedDown) {
  EXPECT_EQ(standard_widths({"TimesRoman"}).value()['A'], 264);
  EXPECT_EQ(standard_widths({"helvetica", 2, TypeSize::points(18)}).value()['b'], 455);
  EXPECT_EQ(standard_widths({"GACHA", 3, TypeSize::micas(500)}).value()['i'], 306);
  EXPECT_FALSE(standard_widths({"logo"}).value()['A']);
  EXPECT_FALSE(standard_widths({"cream"}));
}

TEST(XeroxWidths, AFileHasScalableSizedAndFixedFonts) {
  const WidthsFile file(two_families());
  EXPECT_EQ(file.find({"timesroman"}).value()['i'], 352);
  const CharacterWidths cream = file.find({"Cream", 0, TypeSize::points(12)}).value();
  EXPECT_THAT(std::span(cream).subspan('a', 4), ElementsAre(100, std::nullopt, 300, std::nullopt));
  EXPECT_EQ(file.find({"Cream", 2, TypeSize::micas(423)}).value()['b'], 400);
  EXPECT_FALSE(file.find({"Cream", 0, TypeSize::points(10)}));
}

TEST(XeroxFonts, WidthsComeFromTheFileTheTableThePlainFaceOrTheStandIn) {
  const WidthsFile file(two_families());
  EXPECT_EQ(PrinterFont({"timesroman"}, file).width('i'), 352);
  EXPECT_EQ(PrinterFont({"timesroman", 1}, file).width('i'), 99);
  const PrinterFont cream({"cream", 1, TypeSize::points(12)}, file);
  EXPECT_EQ(cream.width('a'), 100);
  EXPECT_TRUE(cream.has_own_widths());
  EXPECT_FALSE(cream.has('b'));
  EXPECT_EQ(cream.width('b'), 251);
  const PrinterFont sail({"sail"}, file);
  EXPECT_FALSE(sail.has_own_widths());
  EXPECT_EQ(sail.width('i'), 215);
  EXPECT_EQ(sail.print_font().face.value().family, Font::Family::kMono);
}

TEST(XeroxFonts, GlyphsAreUnicode) {
  EXPECT_THAT(glyphs_of("timesroman",
                        "_\x14\x0B"
                        "e\x1B\xC0"),
              ElementsAre("←", "fi", "é", "", "\uFFFD"));
  EXPECT_THAT(glyphs_of("MATH", "<\x0F"), ElementsAre("≤", "•"));
  EXPECT_THAT(glyphs_of("Hippo", "p1\x13"), ElementsAre("π", "1", "—"));
}

RC_GTEST_PROP(Xerox, ADamagedFileStillGivesAFont, (const std::string& damage)) {
  std::string bytes = two_families();
  for (const char byte : damage) {
    bytes[*rc::gen::resize(100, rc::gen::inRange<size_t>(0, bytes.size()))] = byte;
  }
  bytes.resize(*rc::gen::resize(100, rc::gen::inRange<size_t>(0, bytes.size() + 1)));
  const PrinterFont font({"cream", 0, TypeSize::points(12)}, WidthsFile(bytes));
  RC_ASSERT(font.width('a') >= 0);
}

}  // namespace
}  // namespace relicfs::xerox
