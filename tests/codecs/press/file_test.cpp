#include <gmock/gmock.h>

#include "codecs/press/written_date.h"
#include "codecs/support/errors.h"
#include "tests/codecs/press/reading.h"

namespace relicfs::test {
namespace {

using builders::press::Entity;
using builders::press::File;
using builders::press::words;
using testing::HasSubstr;

File two_pages() {
  return {.pages = {{Entity().at(2000, 9000).text("one")}, {Entity().at(2000, 9000).text("two")}}};
}

bool is_recognised(const std::string& bytes, const std::string& name = "file") {
  return press::formats()[0].recognise(TestInput(bytes, name).input());
}

TEST(PressFile, IsKnownByADirectoryThatCountsItsRecords) {
  const std::string bytes = two_pages().bytes();
  EXPECT_TRUE(is_recognised(bytes));
  EXPECT_FALSE(is_recognised(std::string(512, 'x') + bytes));
  EXPECT_FALSE(is_recognised(std::string(2048, 'x'), "release.press"));
  EXPECT_EQ(press::formats()[0].placement, Placement::kBeside);
}

TEST(PressFile, CutShortIsKnownByItsNameAndSaysWhatIsWrong) {
  const std::string cut = two_pages().bytes().substr(0, 1700);
  EXPECT_FALSE(is_recognised(cut));
  EXPECT_TRUE(is_recognised(cut, "Memo.Press!12"));
  EXPECT_THAT([&] { return PressReading(TestInput(cut)); },
              testing::ThrowsMessage<FormatError>(HasSubstr("cut short")));
}

TEST(PressFile, MayBeFollowedByPaddingButNotByMore) {
  const PressReading padded(TestInput(two_pages().bytes() + std::string(700, '\0')));
  EXPECT_EQ(padded.text(1) + padded.warnings(), "two\n");
  EXPECT_THAT(PressReading(TestInput(two_pages().bytes() + "more")).warnings(),
              HasSubstr("byte 2560: what follows"));
}

TEST(PressFile, GivesItsCoverSheetAndPrefersTheClock) {
  File file = two_pages();
  file.name = "Memo.bravo";
  file.creator = "Ada";
  file.date_text = "May 4, 1979  10:00 AM";
  EXPECT_EQ(PressReading(file).decoded.date, 294'667'200);
  file.time = 2'177'452'800U + 400'000'000U;
  const PressReading reading(file);
  EXPECT_EQ(reading.decoded.date, 400'000'000);
  EXPECT_EQ(*reading.decoded.metadata.get<std::string>("name"), "Memo.bravo");
  EXPECT_EQ(*reading.decoded.metadata.get<std::string>("written"), file.date_text);
  EXPECT_EQ(reading.printout().author, "Ada");
}

TEST(PressFile, ReadsTheDayFromDatesOfEveryStyle) {
  for (const char* text :
       {" 4-May-79 17:51:44 PDT", "4 May 1979 8:13:56 pm", "Friday, May 4, 1979"}) {
    EXPECT_EQ(press::read_written_date(text), 294'667'200) << text;
  }
  for (const char* text : {"", "May 1979", "4 5 1979", "May 44, 1979", "May 4, 1901"}) {
    EXPECT_EQ(press::read_written_date(text), std::nullopt) << text;
  }
}

TEST(PressFile, WithLineEndsSwappedIsMendedAndSaysSo) {
  File file = two_pages();
  // Ten records in all, so that the directory's own count is altered too.
  file.pages.resize(7, {Entity().at(0x0A0D, 9000).text("ten bytes.")});
  std::string bytes = file.bytes();
  for (char& byte : bytes) {
    byte = byte == '\n' || byte == '\r' ? static_cast<char>('\n' + '\r' - byte) : byte;
  }
  ASSERT_TRUE(is_recognised(bytes));
  const PressReading reading{TestInput(bytes)};
  EXPECT_EQ(reading.text(6), "ten bytes.\n");
  EXPECT_EQ(reading.printout().fonts[0].size, 352);
  EXPECT_THAT(reading.warnings(), HasSubstr("swapped"));
  EXPECT_FALSE(reading.decoded.report.lost_content());
}

TEST(PressFile, KeepsItsOtherPagesWhenOneIsDamaged) {
  constexpr size_t kEntityLengthAt = 36;
  constexpr size_t kFirstPartAt = 1536;
  for (const auto& [place, value, warning] :
       {std::tuple(kEntityLengthAt, 999, "byte 36: page 1: an entity's length is impossible"),
        {kEntityLengthAt, 0, "page 1 has data but no entities"},
        {kFirstPartAt + 2, 999, "byte 1536: page 1 is not where the directory says"}}) {
    const PressReading reading(TestInput(two_pages().bytes().replace(place, 2, words({value}))));
    EXPECT_EQ(reading.text(0) + reading.text(1), "two\n");
    EXPECT_THAT(reading.warnings(), HasSubstr(warning));
    EXPECT_TRUE(reading.decoded.report.lost_content());
  }
}

TEST(PressFile, WithABlankPageHasNoWarning) {
  const PressReading reading(File{.pages = {{}}});
  EXPECT_EQ(reading.printout().sheets.size(), 1);
  EXPECT_EQ(reading.warnings(), "");
}

TEST(PressFile, StopsAtTheLimitOfPages) {
  File file;
  file.pages.resize(Printout::kMostSheets + 1);
  const PressReading reading(file);
  EXPECT_EQ(reading.printout().sheets.size(), Printout::kMostSheets);
  EXPECT_THAT(reading.warnings(), HasSubstr("limit of 10000 pages"));
}

TEST(PressFile, CannotGrowByShowingTheSameDataAgainAndAgain) {
  Entity greedy;
  for (int count = 0; count < 20; ++count) {
    greedy.at(2000, 9000).command({0xF0, 255});
  }
  std::vector<Entity> page(50, greedy);
  page.push_back({.data = std::string(size_t{20} * 255, '.')});
  const PressReading reading(File{.pages = {page}});
  EXPECT_THAT(reading.warnings(), HasSubstr("page 1: the document passes the limits"));
  EXPECT_LT(reading.printout().sheets[0].marks.size(), 300);
}

}  // namespace
}  // namespace relicfs::test
