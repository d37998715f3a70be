#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "codecs/model/image.h"
#include "codecs/model/report.h"
#include "codecs/support/byte_reader.h"
#include "codecs/support/calendar.h"
#include "codecs/support/charset.h"
#include "codecs/support/errors.h"
#include "codecs/support/file_label.h"
#include "codecs/support/utf8.h"

namespace relicfs {
namespace {

using namespace std::literals;

TEST(ByteReader, ReadsBothByteOrders) {
  ByteReader reader("\x01\x02\x01\x02\x01\x02\x03\xF4\xF1\x02\x03\x04");
  EXPECT_EQ(reader.u16le(), 0x0201);
  EXPECT_EQ(reader.u16be(), 0x0102);
  EXPECT_EQ(reader.u32le(), 0xF4030201);
  EXPECT_EQ(reader.u32be(), 0xF1020304);
  EXPECT_TRUE(reader.at_end());
}

TEST(ByteReader, ASectionEndsAtItsBoundAndNamesTheFilesByte) {
  ByteReader reader("abcdef", 100);
  reader.skip(1);
  ByteReader section = reader.section(2);
  section.skip(1);
  try {
    section.u16le();
    FAIL() << "read past the section";
  } catch (const FormatError& error) {
    EXPECT_EQ(error.offset(), 102);
  }
  EXPECT_EQ(reader.take_up_to(9), "def");
}

RC_GTEST_PROP(Utf8, EveryCharacterComesBack, ()) {
  const auto character = static_cast<char32_t>(*rc::gen::inRange(0, 0x110000));
  RC_PRE(character < 0xD800 || character > 0xDFFF);
  std::string bytes;
  utf8::append(bytes, character);
  std::string_view rest = bytes;
  RC_ASSERT(uint32_t{utf8::take(rest)} == uint32_t{character});
  RC_ASSERT(rest.empty());
}

TEST(Utf8, RejectsOverlongSurrogateAndCutSequences) {
  for (const auto* bad : {"\xC0\xAF", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82", "\x80"}) {
    EXPECT_FALSE(utf8::is_valid(bad));
  }
  EXPECT_EQ(utf8::repaired("a\xFFé"), "a\uFFFDé");
  EXPECT_EQ(utf8::clipped("aé", 2), "a");
}

TEST(Utf8, PrintableTextCannotSteerATerminal) {
  EXPECT_EQ(utf8::printable("é\n\x1B[2J\xC2\x9B\xFF"), "é\\x0a\\x1b[2J\\xc2\\x9b\\xff");
}

TEST(Charset, MarksWhatDoesNotConvert) {
  const auto converted = to_utf8("\x80\x81x", "windows-1252");
  EXPECT_EQ(converted->text, "€\uFFFDx");
  EXPECT_EQ(converted->first_bad_byte, 1);
  EXPECT_EQ(to_utf8("\x00\xD8x\0"sv, "utf-16le")->text, "\uFFFDx");
}

TEST(Charset, FlushesALetterHeldBackForAnAccent) {
  EXPECT_EQ(to_utf8("a", "windows-1258")->text, "a");
}

TEST(Charset, NamesCannotSelectTheLocaleOrOptions) {
  EXPECT_FALSE(to_utf8("x", ""));
  EXPECT_FALSE(to_utf8("x", "latin1//IGNORE"));
  EXPECT_FALSE(CharsetChoice::parse("klingon"));
  EXPECT_EQ(CharsetChoice::parse("DE")->kind, CharsetChoice::Kind::kGerman);
  for (const char* name : {"Swedish", "se", "ISO646-SE", "SEN_850200_B"}) {
    EXPECT_EQ(CharsetChoice::parse(name).value().kind, CharsetChoice::Kind::kNational);
    EXPECT_EQ(CharsetChoice::parse(name).value().name, "swedish");
  }
}

TEST(Calendar, ConvertsBothWaysAlsoBefore1970) {
  EXPECT_EQ(to_unix_time({1976, 12, 18, 3, 24, 15}), 219727455);
  EXPECT_EQ(iso_8601(-1), "1969-12-31T23:59:59");
  EXPECT_EQ(weekday_of(0), 4);
  EXPECT_FALSE(to_unix_time({1983, 2, 29}));
}

TEST(FileLabel, JoinsWordsOfAnyScript) {
  EXPECT_EQ(file_label("Re: ../Lunch, on FRIDAY?\n", LabelCase::kLower), "re-lunch-on-friday");
  EXPECT_EQ(file_label("Über — 日本語", LabelCase::kKeep), "Über-日本語");
  EXPECT_EQ(file_label("?!", LabelCase::kKeep), "");
}

TEST(FileLabel, IsCutBetweenCharacters) {
  const std::string start(kLongestLabel - 2, 'a');
  EXPECT_EQ(file_label(start + " é", LabelCase::kKeep), start);
}

TEST(Report, KeepsTheFirstLossHoweverManyWarningsCameBefore) {
  Report report;
  for (size_t count = 0; count <= Report::kMostWarnings; ++count) {
    report.warn(count, "slight");
  }
  report.lose(7, "grave");
  EXPECT_EQ(report.warnings().back().text, "grave");
  EXPECT_EQ(report.omitted(), 2);
}

TEST(ImageAllowance, LimitsEachPictureAndTheirSum) {
  ImageAllowance allowance;
  EXPECT_THROW(allowance.make(SIZE_MAX / 2, 4, 0), FormatError);
  EXPECT_THROW(allowance.make(0, 4, 0), FormatError);
  for (int count = 0; count < 4; ++count) {
    allowance.make(4096, 4096, 0);
  }
  EXPECT_THROW(allowance.make(1, 1, 0), FormatError);
}

}  // namespace
}  // namespace relicfs
