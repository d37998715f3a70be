#include <gmock/gmock.h>

#include "tests/codecs/press/reading.h"

namespace relicfs::test {
namespace {

using builders::press::Entity;
using builders::press::picture;
using builders::press::real;
using builders::press::words;
using testing::ElementsAre;
using testing::FieldsAre;
using testing::HasSubstr;

// Lines of 110 and 001.
std::string small_bitmap(const std::string& more = {}) {
  return picture(0, 3, 2, words({0xC000, 0x2000}), more);
}

std::string dots_of(const PressReading& reading) {
  const Image& image = reading.printout().pictures.at(0);
  std::string rows;
  for (size_t index = 0; index < image.pixels.size(); ++index) {
    rows += image.palette.at(image.pixels[index]) == Colour{} ? '#' : '.';
    rows += (index + 1) % image.width == 0 ? "|" : "";
  }
  return rows;
}

std::vector<int> greys_of(const std::string& stored) {
  const PressReading reading(Entity().dots(stored));
  const Image& image = reading.printout().pictures.at(0);
  std::vector<int> greys;
  greys.reserve(image.pixels.size());
  for (const uint8_t pixel : image.pixels) {
    greys.push_back(image.palette.at(pixel).green);
  }
  return greys;
}

TEST(PressColour, IsGreyUntilThereIsAHueAndBlackInTheNextEntity) {
  Entity entity;
  entity.command({0xF8, 0x80}).rule(1, 1).command({0xF9, 0}).rule(1, 1);
  entity.colour(40, 255, 255).rule(1, 1).colour(140, 255, 255).rule(1, 1);
  entity.colour(160, 51, 255).rule(1, 1);
  const PressReading reading(builders::press::File{.pages = {{entity, Entity().rule(1, 1)}}});
  size_t index = 0;
  for (const uint32_t rgb : {0x808080, 0x800000, 0xFFFF00, 0x0080FF, 0xCCCCFF, 0}) {
    EXPECT_EQ(reading.mark<PrintedRule>(index++).colour, Colour::from_rgb(rgb)) << std::hex << rgb;
  }
}

TEST(PressShape, TurnsACubicIntoBezierPoints) {
  // The x of C is 300, written out: a sign, an exponent of 137 and a fraction of 300 / 512.
  const std::string curve =
      words({2, 0x44CB, 0}) + real(0) + real(-150) + real(600) + real(10) + real(-0.5);
  const PressReading reading(Entity{.origin_x = 1000, .origin_y = kSheetTop}.object(
      words({0, 5, 5, 1, 0, -1000}) + curve));
  const auto& steps = reading.mark<PrintedShape>(0).steps;
  ASSERT_EQ(steps.size(), 3);
  EXPECT_THAT(steps[1].to, FieldsAre(1000, 1000));
  EXPECT_THAT(steps[2].leaving, FieldsAre(1100, 1000));
  EXPECT_THAT(steps[2].arriving, FieldsAre(1150, 800));
  EXPECT_THAT(steps[2].to, FieldsAre(1160, 400.5));
}

TEST(PressShape, ThatIsDamagedIsLeftOutAlone) {
  const PressReading reading(Entity().object(words({0, 1, 1, 9})).at(0, 9000).text("after"));
  EXPECT_EQ(reading.text(), "after\n");
  EXPECT_THAT(reading.warnings(), HasSubstr("byte 6: page 1: a shape is not shown"));
}

TEST(PressDots, StandOnThePenAtTheirSize) {
  const PressReading reading(Entity().at(100, 200).dots(small_bitmap(words({2, 900, 600}))));
  EXPECT_EQ(dots_of(reading), "##.|..#|");
  EXPECT_THAT(reading.mark<PrintedPicture>(0).area, FieldsAre(100, kSheetTop - 800, 900, 600));
  EXPECT_FALSE(reading.mark<PrintedPicture>(0).opaque);
}

TEST(PressDots, AreTurnedByTheirModeAndCutToTheirWindow) {
  for (const auto& [more, rows] : {std::pair(words({0x202}), "..#|##.|"),
                                   {words({0x207}), ".##|#..|"},
                                   {words({0x208}), ".#|#.|#.|"},
                                   {words({0x20D}), ".#|.#|#.|"},
                                   {words({1, 1, 2, 1, 1}), ".#|"}}) {
    EXPECT_EQ(dots_of(PressReading(Entity().dots(small_bitmap(more)))), rows);
  }
}

TEST(PressDots, MayRunOnFromLineToLine) {
  EXPECT_EQ(dots_of(PressReading(Entity().dots(picture(0, 3, 2, words({0xC400}))))), "##.|..#|");
}

TEST(PressDots, AreGreysOfAnyDepthAndRange) {
  EXPECT_THAT(greys_of(picture(8, 2, 1, words({0x0080}))), ElementsAre(0, 128));
  EXPECT_THAT(greys_of(picture(2, 3, 1, words({0x1C00}))), ElementsAre(0, 85, 255));
  EXPECT_THAT(greys_of(picture(16, 2, 1, words({0x8000, 0xFFFF}))), ElementsAre(128, 255));
  EXPECT_THAT(greys_of(picture(8, 2, 1, words({0x0A32}), words({6, 7, 2, 45, 100, 85, 0, 50, 10}))),
              ElementsAre(255, 0));
}

TEST(PressDots, WhoseLengthLeavesOutTheirCommandsAreWhole) {
  const std::string stored = picture(0, 16, 4, words({0, 0, 0, 1}));
  const PressReading reading(
      Entity()
          .command({0xFC, 0, 0, 0, static_cast<int>(stored.size() - 6) / 2}, stored)
          .at(0, 9000)
          .text("after"));
  EXPECT_TRUE(dots_of(reading).ends_with(".#|"));
  EXPECT_EQ(reading.text() + reading.warnings(), "after\n");
}

TEST(PressDots, ThatCannotBeShownWholeSayWhy) {
  for (const auto& [stored, warning] :
       {std::pair(picture(0, 16, 400, words({1, 2})), "a picture is cut short"),
        {picture(0, 60000, 60000, ""), "passes the limit"},
        {picture(40, 1, 1, "ab"), "coding or direction is unknown"},
        {words({4}) + "\5A.ais", "kept in another file, A.ais"}}) {
    const PressReading reading(Entity().dots(stored).at(0, 9000).text("after"));
    EXPECT_EQ(reading.text(), "after\n");
    EXPECT_THAT(reading.warnings(), HasSubstr(warning));
    EXPECT_TRUE(reading.decoded.report.lost_content());
  }
}

}  // namespace
}  // namespace relicfs::test
