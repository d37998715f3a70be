#include "codecs/support/errors.h"
#include "codecs/writers/html.h"
#include "tests/builders/examples.h"
#include "tests/codecs/uniform/reading.h"

namespace relicfs::uniform_test {
namespace {

bool recognised(const TestInput& file) {
  return uniform::formats()[0].recognise(file.input());
}

bool recognised(std::string bytes, std::string name = "file") {
  return recognised(TestInput(std::move(bytes), std::move(name)));
}

std::string some_font(std::string_view introducer = "|") {
  return setting('F', "Trinity.Medium,160,160", introducer);
}

TEST(UniformRecognition, ATypeInTheNameAcceptsAnyContent) {
  EXPECT_TRUE(recognised("plain", "Note,800"));
  EXPECT_TRUE(recognised("", "Note,FFF80041-00000000"));
  EXPECT_TRUE(recognised("", "Note,fff80041-0000abcd"));
  EXPECT_FALSE(recognised("plain", "Note800"));
  EXPECT_FALSE(recognised("plain", "Note,00080041-00000000"));
}

TEST(UniformRecognition, ASidecarGivesTheType) {
  for (const char* line : {"$.Note FFF80041 00000000", "\"My note\"\tfff80041  0 1A WR CRC=1\r\n",
                           "\xEF\xBB\xBFNote FFF80041 0\n"}) {
    EXPECT_TRUE(recognised(TestInput("plain", "Note").beside("Note.INF", line))) << line;
  }
  for (const char* line : {"Note 00001900 00008023", "[Version]", "\"Note FFF80041 0", ""}) {
    EXPECT_FALSE(recognised(TestInput("plain", "Note").beside("Note.inf", line))) << line;
  }
}

TEST(UniformRecognition, ASidecarItselfPassesThrough) {
  EXPECT_FALSE(recognised(some_font(), "Note,800.inf"));
}

TEST(UniformRecognition, TheCopyBoardIsKnownInAnyCase) {
  EXPECT_TRUE(recognised("plain", "COPYBOARD"));
  EXPECT_FALSE(recognised("plain", "CopyBoard.txt"));
}

TEST(UniformRecognition, AnotherStatedTypeWins) {
  EXPECT_FALSE(recognised(some_font(), "Note,fff"));
  EXPECT_FALSE(recognised(TestInput("", "CopyBoard").beside("CopyBoard.inf", "C FFFFFF41 0")));
}

TEST(UniformRecognition, ContentNeedsOneValidBlock) {
  for (const std::string& bytes :
       {some_font(), some_font("||"), setting('L', "1,2,3"), setting('R', "1,1,9"), painting({}),
        painting({}, "1,1", 'p'), block('D', "1,1,0,0,9,9|"),
        block('V', "T" + teletext_row(1, 1, "\x01red"))}) {
    EXPECT_TRUE(recognised("text " + bytes)) << bytes;
  }
  for (const std::string& bytes :
       {"|Bbold|b |cthen"s, "cat x|cut -f1|less\n"s, "id|F1|F2|\n1|2|3|\n"s,
        setting('F', "no sizes"), "|V10|1 2 3 4 5 6|"s, "|L99|1,2,3|"s,
        block('P', "1,1|" + std::string(60, 'x')), some_font() + " a | b",
        block('?', "ABCDEF,x")}) {
    EXPECT_FALSE(recognised(bytes)) << bytes;
  }
}

TEST(UniformRecognition, TheHeadMayCutABlockOrSequence) {
  EXPECT_TRUE(recognised(painting({.pixels = PixelRows(2000, {1})})));
  std::string bytes = some_font();
  bytes.resize(Input::kHeadSize - 3, 'x');
  EXPECT_TRUE(recognised(bytes + "|M100,0|"));
}

TEST(UniformDate, ComesFromTheAddresses) {
  // 0x40F0000000 centiseconds after 1900.
  const Reading named(TestInput("", "Note,fff80040-f0000000"));
  EXPECT_EQ(named.date, 580055587);
  EXPECT_EQ(named.fact("date"), "1988-05-19T14:33:07");
  EXPECT_EQ(Reading(TestInput("", "N,800").beside("N,800.inf", "N FFF80040 F0000000")).date,
            580055587);
  EXPECT_EQ(Reading(TestInput("", "Note,fff80000-00001234")).date, std::nullopt);
}

TEST(UniformIntroducer, EachReadingIsFound) {
  for (const auto& [introducer, name] : {std::pair{"|"s, "7C"}, std::pair{"||"s, "7C 7C"},
                                         std::pair{"\xA6"s, "A6"}, std::pair{"\x9B"s, "9B"}}) {
    const Reading file(some_font(introducer) + introducer + "Ba" + escaped("|", introducer));
    EXPECT_EQ(file.fact("introducer"), name);
    EXPECT_EQ(file.text(), "a|\n");
    EXPECT_TRUE(file.style(0).bold);
  }
}

TEST(UniformIntroducer, ATieGoesToTheSingleBar) {
  EXPECT_EQ(Reading("a||||z").text(), "a||z\n");
  EXPECT_EQ(Reading("c\x9Bur").text(), "cœur\n");
}

TEST(UniformIntroducer, CanBeOverridden) {
  const auto all = uniform::formats();
  EXPECT_EQ(all[1].name, "uniform-single");
  EXPECT_EQ(all[2].name, "uniform-double");
  EXPECT_TRUE(all[1].recognise == nullptr && all[2].recognise == nullptr);
  EXPECT_EQ(Reading(TestInput("||Ba"), 1).text(), "|Ba\n");
  EXPECT_EQ(Reading(TestInput("|Ba"), 2).text(), "|Ba\n");
}

TEST(UniformBlocks, DataIsRawAndParsingResumesAfterIt) {
  const Reading file("one " + block('?', "KITEWP,|B{2}\r") + "two\r");
  EXPECT_EQ(file.text(), "one two\n");
  EXPECT_EQ(file.document().payloads.at(0).bytes, "|B{2}\r");
  EXPECT_EQ(file.document().payloads.at(0).extension, "bin");
  EXPECT_TRUE(std::holds_alternative<PayloadBlock>(file.blocks().at(1).value));
  EXPECT_THAT(*file.metadata.get<Metadata::List>("applications"), ElementsAre("KITEWP"));
  EXPECT_EQ(file.warnings(), "");
}

TEST(UniformBlocks, ApplicationDataWithoutACodeIsKeptWhole) {
  const Reading file(block('?', "no code here"));
  EXPECT_EQ(file.document().payloads.at(0).bytes, "no code here");
  EXPECT_EQ(file.warnings(), "");
}

TEST(UniformBlocks, PostScriptLosesOneTerminatorAndKeepsItsPreview) {
  for (const std::string ending : {"QQ", "|", "\x04", ""}) {
    const Reading file(block('%', "showpage" + ending) + painting({}));
    EXPECT_EQ(file.document().payloads.at(0).bytes, "showpage");
    EXPECT_EQ(file.document().payloads.at(0).extension, "ps");
    EXPECT_EQ(file.document().pictures.size(), 1);
  }
  EXPECT_EQ(Reading(block('%', "QQQQ")).document().payloads.at(0).bytes, "QQ");
}

TEST(UniformDamage, AnUnknownSequenceIsText) {
  const Reading file(TestInput("a|zb|Z99|q|M1|"), 1);
  EXPECT_EQ(file.text(), "a|zb|Z99|q|M1|\n");
  EXPECT_THAT(file.warnings(), HasSubstr("1: \"|z\" starts no valid sequence"));
  EXPECT_FALSE(file.report.lost_content());
}

TEST(UniformDamage, AnUnknownBlockIsKeptAsData) {
  const Reading file("a|Z3|xyzb");
  EXPECT_EQ(file.text(), "ab\n");
  EXPECT_EQ(file.document().payloads.at(0).bytes, "xyz");
  EXPECT_THAT(file.warnings(), HasSubstr("no known kind"));
}

TEST(UniformDamage, AWrongLengthIsSalvaged) {
  for (const std::string length : {"999", "-4"}) {
    const Reading font("|F" + length + "|Corpus,160,160|after");
    EXPECT_EQ(font.text(), "after\n");
    EXPECT_EQ(font.document().fonts.at(0).name, "Corpus");
    EXPECT_THAT(font.losses(), HasSubstr("states a length of " + length));
    const Reading picture("|P" + length + "|1000,1000|" + sprite({}) + "after");
    EXPECT_EQ(picture.text(), "after\n");
    EXPECT_EQ(picture.image().width, 1);
  }
  EXPECT_EQ(Reading("|%99|cut").document().payloads.at(0).bytes, "cut");
}

TEST(UniformDamage, ABadBlockSpoilsOnlyItself) {
  for (const char letter : "FLRPpDV"sv) {
    const Reading file("one " + block(letter, "") + "two" + painting({}));
    EXPECT_THAT(file.text(), testing::MatchesRegex("one.*two\n")) << letter;
    EXPECT_EQ(file.document().pictures.size(), 1);
    EXPECT_THAT(file.losses(), HasSubstr("8: block "s + letter));
  }
}

TEST(UniformLimits, EachIsNamed) {
  EXPECT_THROW(Reading(std::string((16 << 20) + 1, 'x')), FormatError);
  EXPECT_THAT(Reading(repeated("|B", 500'001)).losses(), HasSubstr("500000 sequences"));
  EXPECT_THAT(Reading(std::string(400'001, '\n') + "x").losses(), HasSubstr("400000 runs"));
  EXPECT_THAT(Reading(repeated("|N", 10'000)).losses(), HasSubstr("10000 pages"));
  EXPECT_THAT(Reading(repeated("|%1|x", 10'001)).losses(), HasSubstr("10000 pictures"));
  EXPECT_THAT(Reading("{2,," + painting({}) + "}" + repeated("{2}", 50'000)).losses(),
              HasSubstr("shown more often"));
  std::string fonts;
  for (int size = 1; size <= 4097; ++size) {
    fonts += setting('F', "A,9," + std::to_string(size));
  }
  EXPECT_THAT(Reading(fonts).losses(), HasSubstr("passes a limit"));
}

TEST(UniformExamples, AreRecognisedAndUndamaged) {
  for (const auto& example : builders::uniform_examples()) {
    const TestInput file(example.bytes, example.path.substr(example.path.find('/') + 1));
    EXPECT_TRUE(recognised(file)) << example.path;
    EXPECT_EQ(Reading(file).warnings(), "") << example.path;
  }
}

RC_GTEST_PROP(UniformDamage, AnyCutOrCorruptionGivesAWritableDocument, ()) {
  static const auto examples = builders::uniform_examples();
  std::string bytes = examples[*rc::gen::inRange<size_t>(0, examples.size())].bytes;
  const auto any_place = rc::gen::resize(100, rc::gen::inRange<size_t>(0, bytes.size()));
  for (int count = *rc::gen::inRange(0, 20); count > 0; --count) {
    bytes[*any_place] = *rc::gen::resize(100, rc::gen::arbitrary<char>());
  }
  bytes.resize(*rc::gen::arbitrary<bool>() ? *any_place : bytes.size());
  const Reading file(bytes);
  for (const Picture& picture : file.document().pictures) {
    RC_ASSERT(picture.image.pixels.size() == picture.image.width * picture.image.height);
    RC_ASSERT(size_t{std::ranges::max(picture.image.pixels)} < picture.image.palette.size());
  }
  const auto no_png = [](size_t) { return ""s; };
  RC_ASSERT(!write_html(file.document(), {"name", no_png, no_png}).empty());
}

}  // namespace
}  // namespace relicfs::uniform_test
