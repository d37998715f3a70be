#include "codecs/writers/csv.h"
#include "tests/codecs/uniform/reading.h"

namespace relicfs::uniform_test {
namespace {

// The CSV of each table on the first page.
std::vector<std::string> tables_of(std::string bytes) {
  const Reading file(std::move(bytes));
  std::vector<std::string> tables;
  for (const Block& each : file.blocks()) {
    if (const auto* table = std::get_if<Table>(&each.value)) {
      tables.push_back(write_csv(*table));
    }
  }
  for (std::string& table : tables) {
    table.erase(0, table.starts_with("\xEF\xBB\xBF") ? 3 : 0);
  }
  return tables;
}

ParagraphLayout layout_after(char letter, std::string_view fields) {
  return Reading(setting(letter, fields) + "x").paragraph().layout;
}

TEST(UniformText, IsRiscOsLatin1) {
  const Reading file(
      "\x80\x81\x82\x85\x86\x8C\x8D\x8E\x8F\x90\x91\x92\x93\x94\x95\x96\x97\x98\x99"
      "\x9A\x9B\x9C\x9D\x9E\x9F\xA3\xFF");
  EXPECT_EQ(file.text(), "€ŴŵŶŷ…™‰•‘’‹›“”„–—−Œœ†‡ﬁﬂ£ÿ\n");
  EXPECT_EQ(file.warnings(), "");
}

TEST(UniformText, WhatCannotBeShownIsReported) {
  const Reading file("a\x07z\x83");
  EXPECT_EQ(file.text(), "az\uFFFD\n");
  EXPECT_THAT(file.losses(), HasSubstr("1: control codes"));
  EXPECT_THAT(file.losses(), HasSubstr("3: codes that risc-os-latin-1 lacks"));
  EXPECT_EQ(Reading("padded\r\x1A\0\0"s).warnings(), "");
}

TEST(UniformText, OtherEncodingsReadTheSame) {
  for (const std::string& bytes : {"|Bn\xE9\r"s, "|Bné\r"s, "\xEF\xBB\xBF|Bné\r"s,
                                   "\xFF\xFE|\0B\0n\0\xE9\0\r\0"s, "\xFE\xFF\0|\0B\0n\0\xE9"s}) {
    const Reading file(bytes);
    EXPECT_EQ(file.text(), "né\n");
    EXPECT_TRUE(file.style(0).bold);
    EXPECT_EQ(file.warnings(), "");
  }
}

TEST(UniformText, HeedsOnlyANamedCharset) {
  EXPECT_EQ(Reading(TestInput("\xB1[").with_charset("iso-8859-2")).text(), "ą[\n");
  EXPECT_EQ(Reading(TestInput("\xB1[").with_charset("german")).text(), "±[\n");
}

TEST(UniformText, ReturnEndsAParagraphAndLineFeedALine) {
  const Reading file("a\nb\r\rc");
  EXPECT_EQ(file.blocks().size(), 3);
  EXPECT_TRUE(std::holds_alternative<LineBreak>(file.paragraph().content.at(1)));
  EXPECT_EQ(write_inline_text(file.paragraph(2).content), "c");
  EXPECT_EQ(Reading("").document().pages.size(), 1);
}

TEST(UniformText, ConvertedLineEndsReadTheSame) {
  for (const char* bytes : {"|ca\r\n|lb\r\n", "|ca\n|lb\n"}) {
    const Reading file(bytes);
    EXPECT_EQ(file.text(), "a\nb\n");
    EXPECT_EQ(file.paragraph().layout->alignment, Alignment::kCentre);
  }
  const Reading mixed("a\r\nb\r");
  EXPECT_TRUE(std::holds_alternative<LineBreak>(mixed.paragraph(1).content.at(0)));
}

TEST(UniformSwitches, StylesAreIndependentAndOutlastParagraphs) {
  const Reading file("p|Bq|Ir|Us|bt|iu\rv|uw");
  const auto flags = [](const Inline& item) {
    const TextStyle& style = std::get<relicfs::Run>(item).style;
    return ""s + (style.bold ? "B" : "") + (style.italic ? "I" : "") + (style.underline ? "U" : "");
  };
  std::vector<std::string> found;
  std::ranges::transform(file.paragraph(0).content, std::back_inserter(found), flags);
  std::ranges::transform(file.paragraph(1).content, std::back_inserter(found), flags);
  EXPECT_THAT(found, ElementsAre("", "B", "BI", "BIU", "IU", "U", "U", ""));
}

TEST(UniformSwitches, AParagraphTakesTheAlignmentAtItsEnd) {
  const Reading file("a\r|rb|c\r|rc\r|fd\r|le\r");
  size_t index = 0;
  for (const Alignment wanted : {Alignment::kLeft, Alignment::kCentre, Alignment::kRight,
                                 Alignment::kJustified, Alignment::kLeft}) {
    EXPECT_EQ(file.paragraph(index++).layout->alignment, wanted);
  }
}

TEST(UniformSwitches, AnOptionalHyphenStaysOutOfPlainText) {
  const Reading file("hand|-ler");
  EXPECT_EQ(file.item<relicfs::Run>(0).text, "hand\u00ADler");
  EXPECT_EQ(file.text(), "handler\n");
}

TEST(UniformSwitches, APageBreakEndsTheParagraph) {
  const Reading file("a|N|Nb\r|N");
  ASSERT_EQ(file.document().pages.size(), 3);
  EXPECT_EQ(file.text(0) + "/" + file.text(1) + "/" + file.text(2), "a\n//b\n");
}

RC_GTEST_PROP(UniformSwitches, EscapedTextComesBack, (bool doubled)) {
  const auto text =
      *rc::gen::nonEmpty(rc::gen::container<std::string>(rc::gen::elementOf("|{}B5,-"s)));
  const Reading file(TestInput(escaped(text, doubled ? "||" : "|")), doubled ? 2 : 1);
  RC_ASSERT(file.text() == text + "\n");
  RC_ASSERT(file.warnings().empty());
}

TEST(UniformMoves, UpIsSuperscriptAndDownSubscript) {
  const Reading file("a|m0,-50||Bb|M 0 , +8000 |c\nd");
  EXPECT_EQ(file.style(1).rise, 6);
  EXPECT_TRUE(file.style(1).bold);
  EXPECT_EQ(file.style(2).rise, -2);
  EXPECT_EQ(file.style(4).rise, 0);
}

TEST(UniformMoves, AQuarterEmIsASpace) {
  const Reading file(setting('F', "A,320,160") + "a|m25,0|b|M4999,0|c|m-100,0|d");
  EXPECT_EQ(file.text(), "a bcd\n");
  EXPECT_EQ(file.item<Gap>(1).width, 5);
  EXPECT_EQ(file.item<Gap>(5).width, -20);
}

TEST(UniformMoves, NumbersHave32Bits) {
  EXPECT_EQ(Reading("|M2147483647,0|").item<Gap>(0).width, 14400);
  EXPECT_THAT(Reading("|M2147483648,0|").warnings(), HasSubstr("no valid sequence"));
}

TEST(UniformFonts, HaveANameAFamilyAndTwoSizes) {
  const Reading file(setting('F', "Homerton.Bold.Oblique,160,320") + "a" +
                     setting('F', "Corpus.Medium,0,0") + "b" + setting('F', "Trinity.Italic,8,8") +
                     "c" + setting('F', "Corpus.Medium,0,0") + "d");
  EXPECT_THAT(file.document().fonts,
              ElementsAre(Font{"Homerton.Bold.Oblique", Font::Family::kSans, 20, 0.5},
                          Font{"Corpus.Medium", Font::Family::kMono, 12, 1},
                          Font{"Trinity.Italic", Font::Family::kSerif, 0.5, 1}));
  EXPECT_EQ(file.style(0), (TextStyle{.font = 0, .bold = true, .italic = true}));
  EXPECT_EQ(file.style(2), (TextStyle{.font = 2, .italic = true}));
  EXPECT_EQ(file.style(3), (TextStyle{.font = 1}));
}

TEST(UniformSpacing, LeadingIsAPitchOrAGap) {
  EXPECT_EQ(layout_after('L', "14000,1000,2000"),
            (ParagraphLayout{.line_pitch = 14, .space_before = 1, .space_after = 2}));
  EXPECT_EQ(layout_after('L', "2000,3000"),
            (ParagraphLayout{.extra_leading = 2, .space_before = 3, .space_after = 3}));
}

TEST(UniformRuler, HasMarginsAndFourKindsOfStop) {
  using enum TabStop::Kind;
  EXPECT_EQ(layout_after('R', "1000,2000,90000,D9000,L3000,C5000,R7000").ruler,
            (Ruler{1, 2, 90, {{3, kLeft}, {5, kCentre}, {7, kRight}, {9, kDecimal}}}));
}

TEST(UniformRuler, AHangingIndentMakesTheLeftMarginAStop) {
  EXPECT_EQ(layout_after('R', "9000,1000,90000,").ruler, (Ruler{9, 1, 90, {{9}}}));
}

TEST(UniformRuler, ASmallRightMarginIsAnInset) {
  EXPECT_EQ(layout_after('R', "72000,72000,72000").ruler, (Ruler{72, 72, 523}));
}

TEST(UniformTables, ASheetDropsItsLeadingTabsAndPadsRows) {
  EXPECT_THAT(tables_of("intro\r\ta\t\t|Bb\n\tc\rend"), ElementsAre("a,,b\r\nc,,\r\n"));
}

TEST(UniformTables, RecordsHaveTheSameNumberOfFields) {
  EXPECT_THAT(tables_of("a\tb\rc\t\r\td\te\rf\tg\th\ri\tj\r"),
              ElementsAre("a,b\r\nc,\r\n", ",d,e\r\nf,g,h\r\n"));
}

TEST(UniformTables, IndentsAndSingleLinesAreText) {
  for (const char* bytes :
       {"\ta\r\tb\r", "\ta\n\tb\r", "\ta\tb\r", "a\tb\nc\td\r", "a\tb\rc\td\ne\r"}) {
    EXPECT_THAT(tables_of(bytes), testing::IsEmpty()) << bytes;
  }
}

TEST(UniformTables, ASheetSurvivesConvertedLineEnds) {
  for (const char* bytes : {"\ta\tb\r\n\tc\r\n", "\ta\tb\n\tc\r\n", "\ta\tb\n\tc\n"}) {
    EXPECT_THAT(tables_of(bytes), ElementsAre("a,b\r\nc,\r\n")) << bytes;
  }
}

TEST(UniformTables, PaddingIsLimited) {
  const Reading file(std::string(1001, '\t') + repeated("\n\tx", 1000) + "\r");
  EXPECT_THAT(file.warnings(), HasSubstr("1000000 cells"));
  EXPECT_THAT(file.text(), HasSubstr("x"));
}

TEST(UniformMacros, DefiningPrintsNothingAndCallingPrintsTheBody) {
  const Reading file("{2,,a}{100,odd }|name,<{2}|}" + block('?', "ABCDEF,}") + ">}{100}{ 2 }");
  EXPECT_EQ(file.text(), "<a}>a\n");
  EXPECT_EQ(*file.metadata.get<Metadata::Table>("macros"),
            (Metadata::Table{{"2", ""}, {"100", "odd }|name"}}));
}

TEST(UniformMacros, ANegativeCallRestoresOnlyWhatTheMacroSet) {
  const Reading file("{2,,|B}{3,,|I}{2}a{3}|Ub{-2}c{-3}d");
  EXPECT_EQ(file.style(2), (TextStyle{.italic = true, .underline = true}));
  EXPECT_EQ(file.style(3), (TextStyle{.underline = true}));
}

TEST(UniformMacros, ANegativeCallRestoresEveryKindOfSetting) {
  const Reading file("{3,,|c|m0,-30|}{2,,{3}" + setting('F', "A,99,99") + setting('L', "1,2,3") +
                     setting('R', "1,1,9") + "}{2}{-2}a");
  EXPECT_EQ(file.style(0), TextStyle{});
  EXPECT_EQ(file.paragraph().layout, ParagraphLayout{});
}

TEST(UniformMacros, CallsOfOneMacroNest) {
  const Reading file("{2,,|B}{2}{2}{-2}a{-2}b{-2}{-7}");
  EXPECT_TRUE(file.style(0).bold);
  EXPECT_FALSE(file.style(1).bold);
  EXPECT_EQ(file.warnings(), "");
}

TEST(UniformMacros, ACallBeforeTheDefinitionIsIgnored) {
  const Reading file("x{2}{2,,a}{2}{2,,b}{2}");
  EXPECT_EQ(file.text(), "xab\n");
  EXPECT_EQ(file.losses(), "1: macro 2 is called but not defined\n");
}

TEST(UniformMacros, OtherBracesAreText) {
  for (const std::string text : {"{x}", "{101}", "{2,one comma}", "{-2,,a}", "}{", "{2,,open"}) {
    EXPECT_EQ(Reading(text).text(), text + "\n");
  }
}

TEST(UniformMacros, ZeroAndOneAreTheRunningHeads) {
  const Reading file("{0,,|BTop}{1,,Foot\r|N}{0}a{-0}b{1}{0}c{0,,Other}{0}{1}");
  EXPECT_EQ(write_running_text(file.document().header), "Top\nOther\n");
  EXPECT_EQ(write_running_text(file.document().footer), "Foot\n");
  EXPECT_EQ(file.text(0) + file.text(1), "ab\nc\n");
  EXPECT_TRUE(file.style(0).bold);
  EXPECT_FALSE(file.style(1).bold);
}

TEST(UniformMacros, OneThatIsNeverCalledPrintsNothingAndLosesNothing) {
  const Reading file("{0,,Top\rline}{2,,logo" + painting({}) + "}a");
  EXPECT_TRUE(file.document().header.empty());
  EXPECT_EQ(file.fact("unused_macro_text"), "Top line logo");
  EXPECT_EQ(file.document().pictures.size(), 1);
}

TEST(UniformMacros, ARepeatedPictureIsStoredOnce) {
  const Reading file("{2,," + painting({}) + "}{2}{2}");
  EXPECT_EQ(file.document().pictures.size(), 1);
  EXPECT_EQ(file.item<PictureUse>(1).picture, 0);
}

TEST(UniformMacros, RecursionIsRefused) {
  const Reading file("{2,,a{3}}{3,,b{2}}{2}c");
  EXPECT_EQ(file.text(), "abc\n");
  EXPECT_THAT(file.losses(), HasSubstr("macro 2 calls itself"));
}

TEST(UniformMacros, DepthAndExpansionAreLimited) {
  const auto chain = [](int last, size_t calls) {
    std::string bytes = "{2,,|B}";
    for (int macro = 3; macro <= last; ++macro) {
      bytes += "{" + std::to_string(macro) + ",," +
               repeated("{" + std::to_string(macro - 1) + "}", calls) + "}";
    }
    return Reading(bytes + "{" + std::to_string(last) + "}end");
  };
  EXPECT_EQ(chain(33, 1).warnings(), "");
  EXPECT_THAT(chain(34, 1).losses(), HasSubstr("nest deeper"));
  const Reading swollen = chain(30, 10);
  EXPECT_THAT(swollen.losses(), HasSubstr("bytes of expansion"));
  EXPECT_EQ(swollen.text(), "end\n");
}

}  // namespace
}  // namespace relicfs::uniform_test
