#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "codecs/bravo/formats.h"
#include "codecs/bravo/paragraphs.h"
#include "codecs/support/errors.h"
#include "codecs/support/utf8.h"
#include "codecs/writers/html.h"
#include "codecs/writers/text.h"
#include "tests/builders/bravo/bravo_builder.h"
#include "tests/builders/bravo/widths_builder.h"
#include "tests/support/test_input.h"

namespace relicfs {
namespace {

using namespace std::literals;
using builders::bravo_memo;
using builders::bravo_paragraph;
using builders::BravoRun;
using test::TestInput;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;

std::string replaced(std::string_view text, char from, std::string_view to) {
  std::string result;
  for (const char c : text) {
    result += c == from ? to : std::string_view(&c, 1);
  }
  return result;
}

// "@" stands for ^Z.
std::string stored(std::string_view text) {
  return replaced(text, '@', "\x1A");
}

bool recognised(const TestInput& file) {
  return bravo::formats().front().recognise(file.input());
}

struct Read {
  explicit Read(const TestInput& file)
      : decoded(bravo::formats().front().decode(file.input())),
        document(std::get<Document>(decoded.model)) {}
  explicit Read(std::string_view text) : Read(TestInput(stored(text))) {}

  const Paragraph& paragraph(size_t index = 0) const {
    return std::get<Paragraph>(document.pages.at(0).blocks.at(index).value);
  }
  const Ruler& ruler(size_t index = 0) const { return paragraph(index).layout->ruler.value(); }
  template <typename Item>
  const Item& item(size_t index, size_t of_paragraph = 0) const {
    return std::get<Item>(paragraph(of_paragraph).content.at(index));
  }
  const TextStyle& style(size_t index) const { return item<relicfs::Run>(index).style; }
  std::vector<std::string> pages() const {
    std::vector<std::string> texts;
    texts.reserve(document.pages.size());
    for (size_t page = 0; page < document.pages.size(); ++page) {
      texts.push_back(write_page_text(document, page));
    }
    return texts;
  }
  std::string text() const { return pages().at(0); }
  std::string html() const { return write_html(document, {}); }
  const std::vector<Warning>& warnings() const { return decoded.report.warnings(); }

  Decoded decoded;
  Document document;
};

TEST(BravoLooks, ParagraphLooksComeInAnyOrderAndThenReset) {
  const Read read("a@je7x3d1270p5wz15240l2540\rb@\r");
  EXPECT_EQ(read.ruler().left, 72);
  EXPECT_EQ(read.ruler().first_line, 36);
  EXPECT_EQ(read.ruler().right, 432);
  EXPECT_EQ(read.paragraph().layout->alignment, Alignment::kJustified);
  EXPECT_EQ(read.paragraph().layout->space_before, 7);
  EXPECT_EQ(read.paragraph().layout->extra_leading, 3);
  EXPECT_NEAR(read.ruler(1).first_line, 85, 0.1);
  EXPECT_NEAR(read.ruler(1).right, 527, 0.1);
  EXPECT_EQ(read.paragraph(1).layout->alignment, Alignment::kLeft);
  EXPECT_TRUE(read.warnings().empty());
}

TEST(BravoLooks, TheFirstLineFollowsTheLeftMarginAndJustifiedBeatsCentred) {
  const Read read("a@l5080cj\rb@c\r");
  EXPECT_EQ(read.ruler().first_line, 144);
  EXPECT_EQ(read.paragraph().layout->alignment, Alignment::kJustified);
  EXPECT_EQ(read.paragraph(1).layout->alignment, Alignment::kCentre);
}

TEST(BravoLooks, ASpacePartsALooksNumberFromALength) {
  const Read read("abcdefghijklmnopq@\\f6 2b12Bo252 1o3ui1UIVs\r");
  EXPECT_EQ(read.item<relicfs::Run>(0).text, "ab");
  EXPECT_EQ(read.document.fonts.at(read.style(0).font.value()).family, Font::Family::kSans);
  EXPECT_EQ(read.item<relicfs::Run>(1).text, "cdefghijklmn");
  EXPECT_TRUE(read.style(1).bold);
  EXPECT_EQ(read.style(2).rise, -4);
  EXPECT_EQ(read.style(3), (TextStyle{.font = 6, .italic = true, .underline = true, .rise = 3}));
  EXPECT_EQ(read.text(), "abcdefghijklmnopq\n");
}

TEST(BravoLooks, ColourNeedsSeveralValuesThatNameNoStop) {
  const Read coloured("abc@\\t9 1t4 1t14u\r");
  EXPECT_GT(coloured.style(0).colour.value().red, 200);
  EXPECT_TRUE(coloured.style(2).background && !coloured.style(2).underline);
  EXPECT_FALSE(Read("abc@\\t15\r").style(0).colour);
  EXPECT_FALSE(Read("abc@(0,10)(1,20)(2,30)\\t1 1t2 1t3\r").style(0).colour);
}

TEST(BravoTabs, AnIntervalCountsFromTheDefaultMarginAndCarriesOn) {
  const Read read("@(1270)\r\ta@l5000\\t1\r@(0)\r");
  EXPECT_EQ(read.ruler(1).tab_interval, 36);
  EXPECT_NEAR(read.ruler(1).tab_origin, 85, 0.1);
  EXPECT_EQ(read.item<Tab>(0, 1).position, bravo::points_of(2999 + (2 * 1270)));
  EXPECT_EQ(read.ruler(2).tab_interval, 18);
}

TEST(BravoTabs, StopsAreNamedClearedAndOutliveAnInterval) {
  const Read read("@(0,10160)(1,7620)(2,2540)\r@(635)\r\t\t@(2,65535)(3,40000)(14,5080)\\t1 1t3\r");
  EXPECT_THAT(read.ruler(2).stops, ElementsAre(TabStop{144}, TabStop{216}, TabStop{288}));
  EXPECT_EQ(read.item<Tab>(0, 2).position, 288);
  // The stop that it names is cleared, so it starts a line.
  EXPECT_EQ(read.item<Tab>(1, 2).position, bravo::points_of(2999 + 64));
}

TEST(BravoTabs, ThePrintersWidthsChooseTheStop) {
  // Both Xerox's Times and today's set these digits in 55 points.
  EXPECT_THAT(Read("12345678901\tx@(2116)\r").html(), HasSubstr("--w:59.98}"));
  // Xerox's sets these letters in 62 points, and today's in 55.
  EXPECT_THAT(Read("ddddddddddd\tx@(2116)\r").html(), HasSubstr("--w:119.96}"));
  EXPECT_THAT(Read("123456789\tx@(2000)\\f8\r").html(), HasSubstr("--w:56.69}"));
  const std::string narrow = builders::fonts_widths({{.family = "TIMESROMAN", .widths = {500}}});
  EXPECT_THAT(
      Read(TestInput(stored("ddddddddddd\tx@(2116)\r")).beside("Fonts.Widths", narrow)).html(),
      HasSubstr("--w:59.98}"));
}

TEST(BravoTabs, InACentredParagraphATabIsAGap) {
  EXPECT_EQ(Read("a\tb@c\r").item<Gap>(1).width, 18);
}

TEST(BravoPages, AFormFeedOrAFullKeepBreaksThePage) {
  EXPECT_THAT(Read("a\fb@\r\f@\rc\f@\rd@k791\re@k792\r\ff@\\1b\r").pages(),
              ElementsAre("a\n", "b\n", "c\n", "d\n", "e\n", "f\n"));
}

TEST(BravoPages, NoPageIsBlank) {
  EXPECT_THAT(Read("\fa@k792\r\f\f@\rb@k792\r\f@\r").pages(), ElementsAre("a\n", "b\n"));
}

TEST(BravoPlacing, TheHtmlGoesDownThePaperAndTheTextKeepsTheFilesOrder) {
  const Read read("foot@y300\rtitle@y762\rto@e20\rfrom@y700e5\r");
  EXPECT_EQ(read.text(), "foot\ntitle\nto\nfrom\n");
  EXPECT_THAT(read.html(), ContainsRegex(">title<.*>to<.*>from<.*>foot<"));
  EXPECT_EQ(read.paragraph(2).layout->space_before, 20);
  EXPECT_EQ(read.paragraph(3).layout->space_before, 26);
  EXPECT_EQ(read.paragraph(0).layout->space_before, 384);
}

TEST(BravoPlacing, TextStandsBesideOtherTextButNeverOverIt) {
  const Read beside("XEROX@l508y700\\f2\raddress@l6000y698\r");
  EXPECT_EQ(beside.paragraph(1).layout->space_before, -21);
  EXPECT_THAT(beside.html(), HasSubstr("margin-top:calc(-21*var(--beside))"));
  EXPECT_GT(Read("XEROX@l508y700\\f2\raddress@l2000y698\r").paragraph(1).layout->space_before, 0);
}

TEST(BravoPlacing, APositionCountsOnlyOnItsOwnPage) {
  const std::string page = replaced(std::string(70, '.'), '.', "line@\r");
  EXPECT_THAT(Read("foot@y40\rtitle@y762\r" + page + "last@\r").html(),
              ContainsRegex(">title<.*>last<.*>foot<"));
  EXPECT_THAT(Read("first@\r" + page + "head@y762\r").html(), ContainsRegex(">first<.*>head<"));
}

TEST(BravoProfile, GivesRunningHeadsAndSettingsButNoText) {
  const Read read(
      "Margins:Top: 1\"\rOdd Heading:@q\rColumns: odd@y756q\rEven Heading:@q\r\nfoot@y40q\\1b\r"
      "Heading: Not-on-first-page@q\rColumns: odd@q\rbody@\rHeading:@q\r");
  EXPECT_EQ(read.text(), "body\nHeading:\n");
  EXPECT_EQ(write_running_text(read.document.header), "Columns: odd\n");
  EXPECT_EQ(write_running_text(read.document.footer), "foot\n");
  EXPECT_THAT(read.html(), HasSubstr("<b>foot</b>"));
  EXPECT_EQ(*read.decoded.metadata.get<Metadata::Table>("profile"),
            (Metadata::Table{{"margins", "Top: 1\""}, {"heading", "Not-on-first-page"}}));
}

TEST(BravoProfile, ALineThatIsNoSettingIsShown) {
  EXPECT_EQ(Read("Page Numbers: No\rstray words@q\rbody@\r").text(), "stray words\nbody\n");
}

TEST(BravoCharacters, ArrowsQuotesAndDashes) {
  EXPECT_EQ(Read("a_b^ don't ``it's'' \x13\x16\x18@\r").text(), "a←b↑ don't ‘‘it's’’ —–−\n");
  EXPECT_EQ(Read("`\x18@\\f8\r").text(), "`_\n");
}

TEST(BravoCharacters, ControlsAreGlyphsOnlyUnderTheGraphicLook) {
  EXPECT_EQ(Read("\x14n \x02\x07@\\g\r\x14n \x02\x1B\0@\r"sv).text(), "fin ¿‘\n␔n ␂␛\n");
}

TEST(BravoCharacters, AnAccentComesBeforeItsLetter) {
  EXPECT_EQ(Read("\x04u\x0Bq\x05@\\g1G2g\r").text(), "ü␋q\u00A0\u0300\n");
  EXPECT_EQ(Read("\x0Bq@\\g\r").text(), "q\u0301\n");
}

TEST(BravoCharacters, SmalltalkFilesHaveTheirOwnGlyphs) {
  EXPECT_EQ(Read(TestInput(stored("\x11x\x1By@\r"), "Turtle.ST!3")).text(), "⇑x⇒y\n");
}

TEST(BravoFonts, MathAndGreekAreTranslatedUnlessTheyHoldWords) {
  EXPECT_EQ(Read("<X~abW@\\f3 3f4\r").text(), "≤×⇋αβΩ\n");
  EXPECT_EQ(Read("X@\\f3\rplain words@\\f3\rp@\\f4\r").text(), "X\nplain words\nπ\n");
}

TEST(BravoFonts, AUserCmBesideTheDocumentSetsFontsAndDefaults) {
  const std::string user_cm = stored(
      "[CHAT]\rFONT:1 GACHA 30\r[Bravo]@(300)\rFont:0 Gacha 12 TimesRoman 14\rFONT:2 HIPPO 10\r"
      "FONT:D HYTYPE 12\rTABS: Standard tab width = 2540\r"
      "MARGINS: paragraph margin = 5080,Left margin = 2540, right margin = 15240\r");
  for (const std::string& file : {user_cm, replaced(user_cm, '\r', "\r\n")}) {
    const Read read(TestInput(stored("a logos@\\2f2\r")).beside("USER.CM", file));
    EXPECT_EQ(read.document.fonts.at(0), (Font{"Gacha", Font::Family::kMono, 12}));
    EXPECT_EQ(read.document.fonts.at(1).size, 8);
    EXPECT_EQ(read.text(), "a λογοσ\n");
    EXPECT_EQ(read.ruler(), (Ruler{72, 144, 432, {}, 72, 72}));
  }
}

TEST(BravoCopies, OtherLineEndsAMarkAndPaddingReadAsTheCleanFile) {
  const std::string clean = bravo_memo() + builders::bravo_program();
  for (const std::string& copy :
       {replaced(clean, '\r', "\n"), replaced(clean, '\r', "\r\n"),
        std::string(utf8::kByteOrderMark) + clean, clean + std::string(300, '\0')}) {
    const TestInput file(copy);
    EXPECT_TRUE(recognised(file));
    EXPECT_EQ(Read(file).html(), Read(TestInput(clean)).html());
    EXPECT_TRUE(Read(file).warnings().empty());
  }
}

TEST(BravoCopies, Utf16ReadsAsTheCleanFileAndWarningsCountItsBytes) {
  const std::string clean = builders::bravo_memo();
  std::string little = "\xFF\xFE";
  std::string big = "\xFE\xFF";
  for (const char byte : clean) {
    little += {byte, '\0'};
    big += {'\0', byte};
  }
  for (const std::string& wide : {little, big}) {
    EXPECT_TRUE(recognised(TestInput(wide)));
    EXPECT_EQ(Read(TestInput(wide)).html(), Read(TestInput(clean)).html());
  }
  EXPECT_EQ(Read(TestInput(little + "\xAC\x20")).warnings().at(0).offset, little.size());
  EXPECT_FALSE(recognised(TestInput(little.substr(0, 10))));
}

TEST(BravoCopies, BlanksAtTheEndOfATrailerAreNoDamage) {
  EXPECT_TRUE(Read("a@e12  \rb@\\b \r").warnings().empty());
}

TEST(BravoCopies, SwappedBytesAreSwappedBack) {
  const TestInput file(bravo::with_pairs_swapped(bravo_memo()));
  EXPECT_TRUE(recognised(file));
  EXPECT_EQ(Read(file).html(), Read(TestInput(bravo_memo())).html());
  EXPECT_TRUE(Read(file).warnings().empty());
  EXPECT_TRUE(Read(file).decoded.metadata.get<bool>("bytes_swapped"));
}

TEST(BravoDamage, LengthsAreClampedAndWarnedOfPastOneByte) {
  EXPECT_TRUE(Read("ab@\\b3B\r").warnings().empty());
  const Read read("x@\r\nab@\\b99999999999999999999B\r\n");
  EXPECT_EQ(read.text(), "x\nab\n");
  EXPECT_EQ(read.warnings().at(0).offset, 6);
}

TEST(BravoDamage, TextAfterTheLastTrailerIsShown) {
  EXPECT_EQ(Read("a@j\rtail").text(), "a\ntail\n");
  EXPECT_EQ(Read("a@j\rtail").warnings().at(0).offset, 4);
  EXPECT_EQ(Read("a@j\r \0"sv).text(), "a\n");
  EXPECT_THAT(Read("a@j\rb@l25").warnings().at(0).text, HasSubstr("ends inside"));
}

TEST(BravoDamage, CompleteTextOrPaddingAfterTheLastTrailerIsNoCut) {
  for (const std::string_view end : {"Done\r"sv, "Done\r@@@"sv, "Done\r@"sv, "Done\n"sv}) {
    const Read read("a@e12\r"s += end);
    EXPECT_EQ(read.text(), "a\nDone\n") << end;
    EXPECT_TRUE(read.warnings().empty()) << end;
  }
  for (const std::string_view end : {"\f"sv, "\f\r"sv, "@"sv, "@@@@"sv, "\f@\0\0"sv}) {
    const TestInput file(stored("a@e12\r"s += end));
    EXPECT_TRUE(recognised(file)) << end;
    EXPECT_THAT(Read(file).pages(), ElementsAre("a\n")) << end;
    EXPECT_TRUE(Read(file).warnings().empty()) << end;
  }
  EXPECT_TRUE(Read("a@e12\rIt is done. ").warnings().empty());
  EXPECT_TRUE(Read("unformatted@").warnings().empty());
}

TEST(BravoDamage, PaddingHidesNoCut) {
  for (const std::string_view end : {"b@"sv, "b@\0\0"sv, "b@l2@@@"sv, "half a wo@@@"sv}) {
    EXPECT_EQ(Read("a@e12\r"s += end).warnings().size(), 1) << end;
  }
}

TEST(BravoDamage, AMacrosControlWIsACharacter) {
  const TestInput file(stored("4\xF7x@e12\\g\r"));
  EXPECT_TRUE(recognised(file));
  EXPECT_EQ(Read(file).text(), "4␗x\n");
  EXPECT_TRUE(Read(file).warnings().empty());
}

TEST(BravoDamage, ANulInATrailerIsPassedOver) {
  const TestInput file(stored("ab@e12\0c\\1\0b\0\r"sv));
  EXPECT_TRUE(recognised(file));
  const Read read(file);
  EXPECT_EQ(read.text(), "ab\n");
  EXPECT_TRUE(read.style(1).bold && read.warnings().empty());
  EXPECT_FALSE(recognised(TestInput(stored("ab@\\\0\r"sv))));
}

TEST(BravoDamage, AnUnreadableTrailerKeepsItsLooksAndHidesNoText) {
  const Read read("a@c?rest\rb@jNext@\\b\r");
  EXPECT_EQ(read.paragraph().layout->alignment, Alignment::kCentre);
  EXPECT_EQ(read.text(), "a\n?rest\nb\nNext\n");
  EXPECT_TRUE(read.decoded.report.lost_content());
}

TEST(BravoDamage, EightBitBytesAreReportedAsLost) {
  const Read read("ab\xBC@\r");
  EXPECT_EQ(read.text(), "ab\uFFFD\n");
  EXPECT_EQ(read.warnings().at(0).offset, 2);
  EXPECT_TRUE(read.decoded.report.lost_content());
}

TEST(BravoLimits, SizeAndPages) {
  EXPECT_THROW(Read(std::string(bravo::kLargestFile + 1, 'a')), FormatError);
  const Read read(replaced(std::string(10'001, '.'), '.', "a\f"));
  EXPECT_EQ(read.document.pages.size(), 9999);
  EXPECT_EQ(write_page_text(read.document, 9998), "a\na\na\n");
}

TEST(BravoRecognition, GoesByTrailersUnderAnyName) {
  EXPECT_TRUE(recognised(TestInput(stored("a@\\b\r"))));
  const std::string program = replaced(std::string(3000, '.'), '.', "x;\r") + stored("@l3000\r");
  EXPECT_TRUE(recognised(TestInput(program)));
  EXPECT_TRUE(recognised(TestInput(replaced(program, '\r', "\r\n"))));
  EXPECT_TRUE(recognised(TestInput(replaced(program, '\r', "\n"), "Long.MESA.2")));
}

TEST(BravoRecognition, OtherTextWithAControlZIsTurnedAway) {
  for (const std::string_view text :
       {"dos\r\n@"sv, "dos\r@\r"sv, "a@\\b\rb@ no\rc@ no\r"sv, "\x89PNG\r\n@\n\0\0\0\rIHDR"sv,
        "a\n@e12\nmore text\n"sv, "a@\\b9B\rb@\\b9B\r"sv, ""sv}) {
    EXPECT_FALSE(recognised(TestInput(stored(text)))) << text;
  }
}

TEST(BravoRecognition, BareTrailersCountOnlyFromAnAlto) {
  Metadata alto;
  alto.set("system", "alto"s);
  EXPECT_TRUE(recognised(TestInput(stored("a@\r")).inside(alto)));
  EXPECT_TRUE(recognised(TestInput(stored("a@\r"), "Update.cm!1")));
  EXPECT_FALSE(recognised(TestInput("plain\r").inside(alto)));
}

TEST(BravoRecognition, LaurelMailIsNotBravoWhateverItsMessagesHold) {
  for (const char* body : {"Hello@\rGoodbye\r", "Hello@e12\\b\r"}) {
    EXPECT_FALSE(recognised(TestInput(stored("*start*\r00050 00024 US \r"s + body), "A.mail!1")));
  }
  EXPECT_TRUE(recognised(TestInput(stored("*start* here@\r"), "Notes!1")));
}

TEST(BravoRecognition, UnformattedTextGoesByItsName) {
  for (const char* name : {"a.bravo", "A.BRAVO!12", "a.bravo.2", "a.bravo$"}) {
    const TestInput file("one\rtwo\r", name);
    EXPECT_TRUE(recognised(file)) << name;
    EXPECT_EQ(Read(file).text(), "one\ntwo\n");
  }
  EXPECT_FALSE(recognised(TestInput("one\r", "a.bravo.txt")));
  EXPECT_FALSE(recognised(TestInput("\xFF\xD8\xFF", "a.bravo")));
}

RC_GTEST_PROP(Bravo, BuiltRunsComeBackWithTheirLooks, ()) {
  const auto word =
      rc::gen::nonEmpty(rc::gen::container<std::string>(rc::gen::elementOf("ab 19\\"s)));
  std::vector<BravoRun> runs(*rc::gen::inRange(1, 12));
  std::vector<std::pair<char, TextStyle>> wanted;
  for (BravoRun& run : runs) {
    const TextStyle style{.font = *rc::gen::element(0U, 1U, 5U, 9U),
                          .bold = *rc::gen::arbitrary<bool>(),
                          .italic = *rc::gen::arbitrary<bool>(),
                          .rise = static_cast<double>(*rc::gen::inRange(-128, 128))};
    run = {*word, (style.bold ? "b"s : ""s) + (style.italic ? "i" : ""),
           static_cast<int>(*style.font), 0, static_cast<int>(style.rise)};
    for (const char c : run.text) {
      wanted.emplace_back(c, style);
    }
  }
  const Read read(TestInput(bravo_paragraph("e12", runs)));
  std::vector<std::pair<char, TextStyle>> found;
  for (const Inline& item : read.paragraph().content) {
    for (const char c : std::get<relicfs::Run>(item).text) {
      found.emplace_back(c, std::get<relicfs::Run>(item).style);
    }
  }
  RC_ASSERT(found == wanted);
}

RC_GTEST_PROP(Bravo, AnyDamageStillGivesValidText, (const std::string& damage)) {
  std::string bytes = bravo_memo();
  for (const char byte : damage) {
    bytes[*rc::gen::resize(100, rc::gen::inRange<size_t>(0, bytes.size()))] = byte;
  }
  const Read read((TestInput(bytes)));
  RC_ASSERT(utf8::is_valid(read.text()));
  RC_ASSERT(utf8::is_valid(read.html()));
}

}  // namespace
}  // namespace relicfs
