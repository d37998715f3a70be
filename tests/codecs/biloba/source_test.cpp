#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "codecs/biloba/formats.h"
#include "codecs/biloba/inlines.h"
#include "codecs/support/errors.h"
#include "tests/builders/examples.h"
#include "tests/codecs/biloba/outline.h"
#include "tests/support/test_input.h"

namespace relicfs::biloba {
namespace {

using namespace std::literals;
using testing::EndsWith;
using testing::HasSubstr;

bool is_recognised(std::string bytes, std::string name = "text.stx") {
  return formats()[0].recognise(test::TestInput(std::move(bytes), std::move(name)).input());
}

std::string utf16(std::u16string_view text, bool is_big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(is_big_endian ? unit >> 8U : unit);
    bytes += static_cast<char>(is_big_endian ? unit : unit >> 8U);
  }
  return bytes;
}

void expect_one_warning(const Decoded& decoded, uint64_t offset, const char* cause, bool is_lost) {
  ASSERT_EQ(decoded.report.warnings().size(), 1);
  EXPECT_EQ(decoded.report.warnings()[0].offset, offset);
  EXPECT_THAT(decoded.report.warnings()[0].text, HasSubstr(cause));
  EXPECT_EQ(decoded.report.lost_content(), is_lost);
}

TEST(BilobaRecognition, NeedsTheSuffixInAnyCase) {
  EXPECT_TRUE(is_recognised("Hello", "A.STX"));
  EXPECT_FALSE(is_recognised("[a]>>b", "a.txt"));
}

TEST(BilobaRecognition, DeclinesOtherUsersOfTheSuffix) {
  for (const std::string& bytes :
       {""s, "RSY\0\3\0"s, "tune\1\2\3\4"s, "; C\n#TITLE=C\n"s, "<?xml version='1.0'?>"s,
        "a **b** c"s, "\"a\":http://example.org"s, "Example::\n\n  x"s, ".. [1] b"s, "! Title"s,
        "w_title(a)"s}) {
    EXPECT_FALSE(is_recognised(bytes)) << bytes;
  }
}

TEST(BilobaRecognition, ItsOwnSignsOutweighForeignOnesEvenPastTheHead) {
  for (const char* sign : {"[a]>>b", "  #mode:image", "#ignore", "#preserve", "''a''"}) {
    EXPECT_TRUE(is_recognised("a **b**" + std::string(Input::kHeadSize, '\n') + sign)) << sign;
  }
}

TEST(BilobaSource, EncodingsAndLineEndsGiveOneResult) {
  const std::u16string text = u"Café\r\n  5 €\r\n  each";
  for (const std::string& bytes :
       {"Café\n  5 €\n  each"s,
        "\xEF\xBB\xBF"
        "Café\r  5 €\r  each\r"s,
        "Caf\xE9\r\n  5 \x80\r\n  each\r\n\x1A"s, utf16(u"\uFEFF" + text, false),
        utf16(u"\uFEFF" + text, true), utf16(text, false), utf16(text, true)}) {
    EXPECT_TRUE(is_recognised(bytes));
    const Decoded decoded = decode_text(bytes);
    EXPECT_EQ(outline(decoded), "h1(Café) p(5 € each)");
    EXPECT_TRUE(decoded.report.warnings().empty());
  }
}

TEST(BilobaSource, TheCharsetSettingYieldsOnlyToAMark) {
  const auto read = [](const char* bytes, const char* charset) {
    return outline(formats()[0].decode(test::TestInput(bytes).with_charset(charset).input()));
  };
  EXPECT_EQ(read("\x82", "cp437"), "p(é)");
  EXPECT_EQ(read("\xEF\xBB\xBFé", "cp437"), "p(é)");
  EXPECT_EQ(read("{é}", "german"), "p({é})");
}

TEST(BilobaSource, BadBytesAndControlsAreReplacedAndReported) {
  const Decoded bad = decode_text("\xEF\xBB\xBFz\xFFz");
  EXPECT_EQ(outline(bad), "p(z\uFFFDz)");
  expect_one_warning(bad, 4, "not valid utf-8", true);
  const Decoded control = decode_text(utf16(u"\uFEFFéz\x1Bz\n\x01", false));
  EXPECT_EQ(outline(control), "p(éz\uFFFDz \uFFFD)");
  expect_one_warning(control, 6, "control", true);
}

TEST(BilobaSource, AStrayByteDoesNotChangeTheEncoding) {
  const Decoded decoded = decode_text("é \xFF");
  EXPECT_EQ(outline(decoded), "p(é \uFFFD)");
  expect_one_warning(decoded, 3, "not valid utf-8", true);
}

TEST(BilobaSource, ARowOfDashesIsStillWestern) {
  const Decoded decoded = decode_text("a \x97\x97\x97\x97 b");
  EXPECT_EQ(outline(decoded), "p(a ———— b)");
  EXPECT_TRUE(decoded.report.warnings().empty());
}

TEST(BilobaSource, AnotherScriptsCodePageIsReported) {
  expect_one_warning(decode_text("a \xF5\xEB\xE5\xE1"), 2, "charset setting", true);
  EXPECT_TRUE(decode_text("Gr\xF6\xDF"
                          "e")
                  .report.warnings()
                  .empty());
}

TEST(BilobaSource, UnclosedDirectivesRunToTheEndAndAreReported) {
  const Decoded ignored = decode_text("a\n#ignore\nb");
  EXPECT_EQ(outline(ignored), "p(a)");
  expect_one_warning(ignored, 2, "#ignore", true);
  const Decoded preserved = decode_text("#preserve\r\na\r\nb");
  EXPECT_EQ(outline(preserved), "pre(a\nb)");
  expect_one_warning(preserved, 0, "#preserve", false);
}

TEST(BilobaLimits, ListsStopNestingAndKeepTheirItems) {
  std::string source;
  for (size_t depth = 0; depth < 500; ++depth) {
    source += std::string(depth, ' ') + "- Z\n";
  }
  const Decoded decoded = decode_text(source);
  EXPECT_EQ(std::ranges::count(outline(decoded), '['), 32);
  EXPECT_EQ(std::ranges::count(outline(decoded), 'Z'), 500);
  expect_one_warning(decoded, source.find(std::string(32, ' ')) + 32, "32 levels", true);
}

TEST(BilobaLimits, PastTheLastElementTextStaysAsTyped) {
  std::string source;
  for (size_t count = 0; count < InlineReader::kMostElements / 2; ++count) {
    source += "*a* ";
  }
  const Decoded decoded = decode_text(source + "*b*\n\n/c/\n");
  EXPECT_THAT(outline(decoded), EndsWith("*b*) pre(/c/)"));
  expect_one_warning(decoded, 0, "limit", true);
}

TEST(BilobaLimits, AHugeFileIsRefused) {
  EXPECT_THROW(decode_text(std::string((size_t{4} << 20U) + 1, 'a')), FormatError);
}

TEST(BilobaExamples, AreRecognisedAndUndamaged) {
  for (const builders::ExampleFile& example : builders::biloba_examples()) {
    EXPECT_EQ(is_recognised(example.bytes, example.path), example.format == "biloba");
    EXPECT_TRUE(decode_text(example.bytes).report.warnings().empty()) << example.path;
  }
}

}  // namespace
}  // namespace relicfs::biloba
