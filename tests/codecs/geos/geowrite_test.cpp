#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "codecs/support/errors.h"
#include "codecs/writers/text.h"
#include "tests/codecs/geos/reading.h"

namespace relicfs::geos {
namespace {

using namespace std::literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

build::File one_page(std::string_view text) {
  return build::geowrite({{0, page_of(text)}});
}

std::string guessed(std::string_view text) {
  return Reading(one_page(text)).pages()[0];
}

TEST(Convert, EveryVariantGivesTheSamePages) {
  const std::string long_text(300, 'a');
  const build::File file = build::geowrite({{0, page_of(long_text + "\r")}, {1, page_of("b\0"s)}});
  for (const std::string& bytes :
       {build::convert(file), build::convert(file, {.filler = 'x'}),
        build::convert(file, {.signature = "SEQ formatted GEOS file V1.0"}),
        build::convert(file, {.signature = "PRG formatted GEOS file"}),
        build::convert(file, {.signature = "PRG formatted GEOS file", .is_packed = true}),
        build::convert(file) + std::string(1000, '\x1A'),
        build::convert(file) + std::string(4000, '\0')}) {
    const Reading reading(bytes);
    EXPECT_THAT(reading.pages(), ElementsAre(long_text + "\n", "b\n"));
    EXPECT_EQ(complaints(reading.report), "");
  }
}

TEST(Convert, WithoutItsSignatureAllElseMustAgree) {
  const std::string bytes = build::convert(one_page("abc"), {.signature = ""});
  EXPECT_THAT(Reading(bytes).pages(), ElementsAre("abc\n"));
  EXPECT_EQ(complaints(Reading(bytes + "\x1A\x1A").report), "");
  const auto changed = [&](size_t at) { return std::string(bytes).replace(at, 1, "\x09"); };
  // Its length, GEOS type, icon and table of records.
  for (const std::string& other :
       {bytes.substr(0, bytes.size() - 1), bytes + std::string(2000, 'x'), changed(22),
        changed(254), changed(508)}) {
    EXPECT_EQ(format_of(test::TestInput(other)), "");
  }
  std::string scrap = build::convert(build::text_scrap("abc"), {.signature = ""});
  EXPECT_EQ(format_of(test::TestInput(scrap.replace(28, 2, build::word(2)))), "geos-text-scrap");
  EXPECT_EQ(format_of(test::TestInput(scrap.replace(28, 2, build::word(3)))), "");
}

TEST(Convert, ACutFileKeepsWhatItHas) {
  std::string bytes = build::convert(one_page("abcdef"));
  bytes.resize(bytes.size() - 2);
  const Reading reading(bytes);
  EXPECT_THAT(reading.pages(), ElementsAre("abcd\n"));
  EXPECT_EQ(complaints(reading.report), "lost: 797 the file ends in record 0, 2 bytes too early\n");
  EXPECT_THROW(Reading(bytes.substr(0, 600)), FormatError);
}

TEST(Convert, MoreThanPaddingAfterTheLastRecordIsReported) {
  EXPECT_THAT(complaints(Reading(build::convert(one_page("a")) + std::string(2000, 'x')).report),
              HasSubstr("follow the last record"));
}

TEST(Convert, TheClassAloneDecidesTheFormat) {
  const auto format_for = [](const char* class_name, uint8_t type) {
    return format_of(
        test::TestInput(build::convert({.class_name = class_name, .geos_type = type})));
  };
  EXPECT_EQ(format_for("WRITE IMAGE v2.0", 7), "geowrite");
  EXPECT_EQ(format_for("Write Image V2.0", 8), "geos-font");
  EXPECT_EQ(format_for("Photo Mgr   V1.0", 7), "");
  EXPECT_EQ(format_for("Notes       V1.0", 5), "");
  EXPECT_EQ(format_of(test::TestInput(std::string(2000, 'a'), "letter.cvt")), "");
}

TEST(Convert, TheInfoBlockBecomesMetadata) {
  build::File file = one_page("a");
  file.author = "Alice\0junk"s;
  file.comment = "One\rTwo\x1B";
  const Reading reading(file);
  EXPECT_EQ(reading.fact("version"), "2.1");
  EXPECT_EQ(reading.fact("name"), "Sample");
  EXPECT_EQ(reading.fact("class"), "Write Image V2.1");
  EXPECT_EQ(reading.fact("author"), "Alice");
  EXPECT_EQ(reading.fact("comment"), "One\nTwo\uFFFD");
  EXPECT_EQ(*reading.metadata.get<int64_t>("page_height"), 752);
  EXPECT_EQ(reading.date, 584198160);
}

TEST(Convert, YearsWrapOrCountOnAndBadDatesAreLeftOut) {
  const auto date_for = [](uint8_t year, uint8_t month) {
    build::File file = one_page("a");
    file.date = {year, month, 2, 3, 4};
    return Reading(file).fact("date");
  };
  EXPECT_EQ(date_for(86, 1), "1986-01-02T03:04:00");
  EXPECT_EQ(date_for(19, 1), "2019-01-02T03:04:00");
  EXPECT_EQ(date_for(119, 1), "2019-01-02T03:04:00");
  EXPECT_EQ(date_for(86, 13), "(absent)");
}

TEST(GeoWrite, AFullPageRunsOnAndAForcedBreakDoesNot) {
  const std::string indented = build::RulerEscape{.first_line = 120}.bytes();
  const Reading reading(build::geowrite(
      {{0, page_of("a ")}, {1, indented + "b\f"}, {2, indented + "c\r"}, {3, page_of("d\0"s)}}));
  EXPECT_THAT(reading.pages(), ElementsAre("a ", "b\n", "c\n", "d\n"));
  EXPECT_FALSE(reading.document().pages[0].forced_break);
  EXPECT_TRUE(reading.document().pages[1].forced_break);
  EXPECT_DOUBLE_EQ(reading.paragraph(0, 1).layout->ruler->first_line, 90);
  EXPECT_DOUBLE_EQ(reading.paragraph(0, 2).layout->ruler->first_line, 126);
}

TEST(GeoWrite, ADocumentWithoutRecordsHasOnePage) {
  EXPECT_THAT(Reading(build::geowrite({})).pages(), ElementsAre(""));
}

TEST(GeoWrite, Version11HasMarginsWithoutAnEscapeAndNoHeaders) {
  const std::string margins = build::RulerEscape{.left = 0x11, .right = 479}.margins_and_tabs();
  const Reading reading(build::geowrite({{0, margins + "a\r"}, {61, margins + "b\0"s}}, "1.1"));
  EXPECT_THAT(reading.pages(), ElementsAre("a\n", "b\n"));
  EXPECT_DOUBLE_EQ(reading.paragraph(0).layout->ruler->first_line, 18 + (0.9 * (80 + 0x11)));
  EXPECT_EQ(reading.metadata.get<int64_t>("page_height"), nullptr);
}

TEST(GeoWrite, ARulerSetsMarginsTabsAlignmentAndSpacing) {
  const build::RulerEscape escape{.left = 100,
                                  .right = 500,
                                  .first_line = 80,
                                  .tabs = {0x8000 | 300, 200, 200, 639},
                                  .flags = 0x36};
  const ParagraphLayout layout =
      Reading(build::geowrite({{0, escape.bytes() + "a"}})).paragraph(0).layout;
  EXPECT_DOUBLE_EQ(layout.ruler->left, 108);
  EXPECT_DOUBLE_EQ(layout.ruler->right, 468);
  EXPECT_DOUBLE_EQ(layout.ruler->first_line, 90);
  EXPECT_THAT(layout.ruler->stops,
              ElementsAre(TabStop{198}, TabStop{288, TabStop::Kind::kDecimal}));
  EXPECT_EQ(layout.alignment, Alignment::kRight);
  EXPECT_EQ(layout.line_spacing, 1.5);
}

TEST(GeoWrite, Version20StartsAnInchFurtherRightAndIsClamped) {
  const std::string ruler = build::RulerEscape{.left = 0, .right = 639}.bytes();
  const Reading reading(build::geowrite({{0, ruler + "a"}}, "2.0"));
  EXPECT_DOUBLE_EQ(reading.paragraph(0).layout->ruler->left, 90);
  EXPECT_DOUBLE_EQ(reading.paragraph(0).layout->ruler->right, 18 + (0.9 * 639));
}

TEST(GeoWrite, EachEscapeReplacesTheWholeStyle) {
  const std::vector<std::pair<unsigned, TextStyle>> cases{
      {build::kBold, {.bold = true}},           {build::kItalic, {.italic = true}},
      {build::kUnderline, {.underline = true}}, {build::kOutline, {.outline = true}},
      {build::kReverse, {.reverse = true}},     {build::kSuperscript, {.rise = 4}},
      {build::kSubscript, {.rise = -4}}};
  for (auto [bits, expected] : cases) {
    const Reading reading(
        one_page(build::font_escape(3, 24, 0xFE) + build::font_escape(3, 12, bits) + "a"));
    const TextStyle& style = std::get<relicfs::Run>(reading.paragraph(0).content.at(0)).style;
    expected.font = style.font;
    EXPECT_EQ(style, expected) << bits;
    EXPECT_EQ(reading.document().fonts.at(*style.font), (Font{"Roma", Font::Family::kSerif, 12}));
  }
}

TEST(GeoWrite, EqualLooksAreStoredOnce) {
  const std::string line = page_of("a" + build::font_escape(2, 12, 1) + "b\r");
  const Reading reading(build::geowrite({{0, line}, {1, line}}));
  const auto style_on = [&](size_t page) {
    return &*std::get<relicfs::Run>(reading.paragraph(0, page).content.at(0)).style;
  };
  EXPECT_EQ(reading.paragraph(0).content.size(), 1);
  EXPECT_EQ(style_on(0), style_on(1));
  EXPECT_EQ(&*reading.paragraph(0, 0).layout, &*reading.paragraph(0, 1).layout);
}

TEST(GeoWrite, EscapeArgumentsAreNeverText) {
  EXPECT_EQ(guessed("a" + build::font_escape(0, 13) + "b" + build::font_escape(0, 12) + "\tc"),
            "ab\tc\n");
}

TEST(GeoWrite, HeadersAndFootersStandApartAndBlankOnesGo) {
  const Reading reading(
      build::geowrite({{0, page_of("a")}, {61, page_of(" \r\0"s)}, {62, page_of("PAGE\0"s)}}));
  EXPECT_THAT(reading.pages(), ElementsAre("a\n"));
  EXPECT_TRUE(reading.document().header.empty());
  EXPECT_EQ(write_running_text(reading.document().footer), "PAGE\n");
}

TEST(GeoWrite, PicturesComeByFirstUseAndStripsTouch) {
  const auto strip = [](size_t height) {
    return build::picture(
        1, height, [](size_t, size_t) { return true; }, [](size_t, size_t) { return 0x25; });
  };
  const std::string uses = build::picture_escape(strip(3), 66) +
                           build::picture_escape(strip(2), 65) +
                           build::picture_escape(strip(3), 66);
  const Reading reading(build::geowrite(
      {{0, page_of("a" + uses + "b")}, {64, strip(1)}, {65, strip(2)}, {66, strip(3)}}));
  ASSERT_EQ(reading.document().pictures.size(), 3);
  EXPECT_THAT(
      (std::vector{reading.image(0).height, reading.image(1).height, reading.image(2).height}),
      ElementsAre(3, 2, 1));
  EXPECT_EQ(reading.image().palette[reading.image().at(0, 0)], Colour{});
  const Blocks& blocks = reading.document().pages[0].blocks;
  ASSERT_EQ(blocks.size(), 5);
  EXPECT_EQ(std::get<PictureBlock>(blocks[3].value).use.picture, 0);
  EXPECT_EQ(std::get<PictureBlock>(blocks[3].value).layout->alignment, Alignment::kCentre);
}

TEST(GeoWrite, DamageIsNamedAndTheTextGoesOn) {
  const Reading reading(build::geowrite(
      {{0, page_of("a\x01z\0y\x10\1\1\0\x40x\x17\1"s)}, {2, page_of("w\0hidden"s)}}));
  EXPECT_THAT(reading.pages(), ElementsAre("a\uFFFDz\uFFFDy\nx", "w\n"));
  EXPECT_EQ(complaints(reading.report),
            "lost: 794 $01 is neither text nor an escape\n"
            "796 $00 is neither text nor an escape\n"
            "798 record 64 should hold a picture\n"
            "804 the record ends inside escape $17\n"
            "1048 6 bytes follow the mark that ends the text\n");
}

TEST(GeoWrite, ElementsAndPictureUsesHaveLimits) {
  build::File lines = build::geowrite({});
  for (size_t number = 0; number < 5; ++number) {
    lines.records[number] = std::string(60'000, '\r');
  }
  EXPECT_THAT(complaints(Reading(lines).report), HasSubstr("limit of 250000"));
  const std::string dot = build::picture(1, 1, [](size_t, size_t) { return true; });
  build::File uses = build::geowrite({{64, dot}});
  for (size_t count = 0; count < 5000; ++count) {
    uses.records[0] += build::picture_escape(dot, 64);
  }
  const Reading reading(uses);
  EXPECT_EQ(reading.document().pages[0].blocks.size(), 4096);
  EXPECT_THAT(complaints(reading.report), StartsWith("lost"));
}

RC_GTEST_PROP(GeoWrite, PagesComeBackAsTheyWereTyped, ()) {
  const auto line = rc::gen::container<std::string>(rc::gen::inRange<char>(' ', '\x7F'));
  auto lines = *rc::gen::nonEmpty(rc::gen::container<std::vector<std::string>>(line));
  lines.resize(std::min<size_t>(lines.size(), 61));
  build::File file = build::geowrite({});
  for (std::string& text : lines) {
    file.records.emplace(file.records.size(), page_of(text + '\r'));
    text += '\n';
  }
  RC_ASSERT(Reading(test::TestInput(build::convert(file)).with_charset("ascii")).pages() == lines);
}

TEST(GermanLetters, AreGuessedFromWords) {
  EXPECT_EQ(guessed("Gr|~e @ 3 [\\] K{se f}r"), "Größe § 3 ÄÖÜ Käse für\n");
  EXPECT_EQ(guessed("]ber das Ma~ und }ber"), "Über das Maß und über\n");
  EXPECT_EQ(guessed("Thanks to M}ller for the disk"), "Thanks to Müller for the disk\n");
  EXPECT_EQ(guessed("K" + build::font_escape(1, 12) + "{se"), "Käse\n");
}

TEST(GermanLetters, LeaveProgramsAndEnglishAlone) {
  for (const std::string& text :
       {"int f(){ do{x[i]=a|b;}while(y); if(z){g();}else{h();} }"s,
        "\\section{intro} \\emph{word}"s, "Answer yes|no to the [first] question"s, "}"s}) {
    EXPECT_EQ(guessed(text), text + "\n");
  }
}

TEST(GermanLetters, LeaveAMailAddressItsSign) {
  EXPECT_EQ(guessed("f}r alice@example.org, @5"), "für alice@example.org, §5\n");
}

TEST(GermanLetters, ReachNamesAndComments) {
  build::File file = one_page("Das ist sch|n");
  file.name = "]bung";
  file.comment = "Spa~";
  const Reading reading(file);
  EXPECT_EQ(reading.fact("name"), "Übung");
  EXPECT_EQ(reading.fact("comment"), "Spaß");
  EXPECT_EQ(reading.document().language, "de");
}

TEST(GermanLetters, YieldToTheSetting) {
  const auto read = [](const char* text, const char* charset) {
    return Reading(test::TestInput(build::convert(one_page(text))).with_charset(charset))
        .pages()[0];
  };
  EXPECT_EQ(read("f}r", "ascii"), "f}r\n");
  EXPECT_EQ(read("{ }", "german"), "ä ü\n");
  EXPECT_EQ(read("f}r", "latin1"), "für\n");
}

TEST(TextScrap, EndsAtItsLengthAndMayHaveARuler) {
  const Reading reading(build::convert(build::text_scrap(page_of("a\rb"))) + "\x1A\x1A");
  EXPECT_THAT(reading.pages(), ElementsAre("a\nb\n"));
  EXPECT_TRUE(reading.paragraph(0).layout->ruler);
  EXPECT_EQ(complaints(reading.report), "");
  const Reading cut(build::convert(build::text_scrap("abcdef")).substr(0, 513));
  EXPECT_THAT(cut.pages(), ElementsAre("abc\n"));
  EXPECT_EQ(complaints(cut.report), "lost: 513 the text scrap is cut off after 3 bytes\n");
}

TEST(TextAlbum, HasAPageForEachScrapUnderItsName) {
  EXPECT_THAT(Reading(build::text_album({"a", "b"})).pages(), ElementsAre("a\n", "b\n"));
  const Reading reading(build::text_album({page_of("a"), "b"}, {"Gr}n", ""}));
  EXPECT_THAT(reading.pages(), ElementsAre("Grün\n\na\n", "b\n"));
  EXPECT_FALSE(reading.paragraph(0, 1).layout->ruler);
}

TEST(Notepad, PagesEndAtTheirNul) {
  const Reading reading(build::notepad({"a\rb\0stale text"s, "", "c"}));
  EXPECT_THAT(reading.pages(), ElementsAre("a\nb\n", "", "c\n"));
  EXPECT_EQ(complaints(reading.report), "");
  EXPECT_THAT(Reading(build::notepad({})).pages(), ElementsAre(""));
}

}  // namespace
}  // namespace relicfs::geos
