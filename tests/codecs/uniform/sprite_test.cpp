#include "tests/codecs/uniform/reading.h"

namespace relicfs::uniform_test {
namespace {

std::vector<uint32_t> sprite_colours(const SpriteSpec& spec) {
  const Reading file(painting(spec));
  std::vector<uint32_t> colours;
  for (const uint8_t pixel : file.image().pixels) {
    const Colour colour = file.image().palette.at(pixel);
    colours.push_back((colour.red * 0x10000U) + (colour.green * 0x100U) + colour.blue);
  }
  return colours;
}

Reading read_bare_sprite(const std::string& bytes) {
  return Reading(block('P', "1000,1000|" + bytes));
}

RC_GTEST_PROP(UniformSprite, PixelsAndMaskComeBackAtAnyDepthAndWastage, (bool masked)) {
  const auto kind = *rc::gen::element(0U, 1U, 2U, 3U);
  SpriteSpec spec{.mode = 18 + kind, .depth = 1U << kind};
  spec.first_bit = *rc::gen::inRange(0U, 32 / spec.depth) * spec.depth;
  const auto row = rc::gen::container<std::vector<uint8_t>>(
      *rc::gen::inRange<size_t>(1, 70),
      rc::gen::cast<uint8_t>(rc::gen::inRange(0, 1 << spec.depth)));
  spec.pixels = {*row, *row};
  spec.mask = masked ? PixelRows{*row, *row} : PixelRows{};
  const auto flat = [](const PixelRows& rows) {
    std::vector<uint8_t> all;
    for (const auto& each : rows) {
      all.insert(all.end(), each.begin(), each.end());
    }
    return all;
  };
  const Reading file(painting(spec));
  RC_ASSERT(file.image().width == spec.pixels[0].size());
  RC_ASSERT(file.image().pixels == flat(spec.pixels));
  RC_ASSERT(file.image().mask == flat(spec.mask));
  RC_ASSERT(file.warnings().empty());
}

TEST(UniformSprite, TheLeftmostPixelIsInTheLowestBits) {
  std::string bytes = sprite({.pixels = {{0, 0}}});
  bytes[44] = 0x21;
  EXPECT_THAT(read_bare_sprite(bytes).image().pixels, ElementsAre(1, 2));
}

TEST(UniformSprite, WithoutAPaletteHasTheDesktopsColours) {
  EXPECT_THAT(sprite_colours({.mode = 18, .depth = 1, .pixels = {{0, 1}}}),
              ElementsAre(0xFFFFFF, 0));
  EXPECT_THAT(sprite_colours({.mode = 19, .depth = 2, .pixels = {{1, 2, 3}}}),
              ElementsAre(0xBBBBBB, 0x777777, 0));
  EXPECT_THAT(sprite_colours({.pixels = {{8, 15}}}), ElementsAre(0x004499, 0x00BBFF));
  EXPECT_THAT(sprite_colours({.mode = 21, .depth = 8, .pixels = {{3, 4, 8, 16, 32, 64, 128, 255}}}),
              ElementsAre(0x333333, 0x440000, 0x44, 0x880000, 0x4400, 0x8800, 0x88, 0xFFFFFF));
}

TEST(UniformSprite, APaletteOfHighNibblesIsWidened) {
  EXPECT_THAT(sprite_colours({.palette = {0xF08010, 0}, .pixels = {{0}}}), ElementsAre(0xFF8811));
  EXPECT_THAT(sprite_colours({.palette = {0xF08010, 1}, .pixels = {{0}}}), ElementsAre(0xF08010));
}

TEST(UniformSprite, TheFirstFlashPhaseIsShown) {
  std::string bytes = sprite({.palette = {0x112233}, .pixels = {{0}}});
  bytes.replace(48, 4, word(0));
  EXPECT_EQ(read_bare_sprite(bytes).image().palette[0], Colour::from_rgb(0x112233));
}

TEST(UniformSprite, OnlyAFullPaletteOf256IsIndexedDirectly) {
  for (const size_t entries : {16, 64, 256}) {
    SpriteSpec spec{.mode = 21, .depth = 8, .pixels = {{0x01, 0x31}}};
    spec.palette.assign(entries, 0x010203);
    spec.palette[1] = 0x99DDAA;
    EXPECT_EQ(sprite_colours(spec), entries == 256 ? (std::vector<uint32_t>{0x99DDAA, 0x010203})
                                                   : (std::vector<uint32_t>{0x111122, 0x995522}));
  }
}

TEST(UniformSprite, TheModeGivesThePixelsShapeAndSize) {
  struct Case {
    uint32_t mode;
    size_t repeat_x;
    size_t repeat_y;
    double width;
    double height;
  };
  for (const Case& wanted :
       {Case{20, 1, 1, 0.8, 0.8}, Case{12, 1, 2, 0.8, 1.6}, Case{9, 1, 1, 1.6, 1.6},
        Case{48, 2, 1, 1.6, 0.8}, Case{22, 1, 2, 0.4, 0.8}, Case{2, 1, 1, 1.6, 1.6}}) {
    const Reading file(painting({.mode = wanted.mode}));
    EXPECT_EQ(file.image().repeat_x, wanted.repeat_x) << wanted.mode;
    EXPECT_EQ(file.image().repeat_y, wanted.repeat_y) << wanted.mode;
    EXPECT_DOUBLE_EQ(file.item<PictureUse>(0).width, wanted.width) << wanted.mode;
    EXPECT_DOUBLE_EQ(file.item<PictureUse>(0).height, wanted.height) << wanted.mode;
  }
}

TEST(UniformSprite, ScaleChangesOnlyTheSizeShown) {
  const Reading file(painting({.name = "twelve_chars"}, "500,3000"));
  EXPECT_DOUBLE_EQ(file.item<PictureUse>(0).width, 0.4);
  EXPECT_DOUBLE_EQ(file.item<PictureUse>(0).height, 2.4);
  EXPECT_EQ(file.image().pixels.size(), 1);
  EXPECT_EQ(file.document().pictures[0].caption, "twelve_chars");
}

TEST(UniformSprite, AnUnknownModeGoesByItsPalette) {
  EXPECT_THAT(
      sprite_colours({.mode = 100, .depth = 2, .palette = {1, 2, 3, 4}, .pixels = {{3, 0}}}),
      ElementsAre(4, 1));
  EXPECT_THAT(Reading(painting({.mode = 100})).losses(), HasSubstr("mode 100 is unknown"));
  EXPECT_THAT(Reading(painting({.mode = 0x301680B5})).losses(), HasSubstr("not supported"));
}

TEST(UniformSprite, AHiddenOneIsListedLastAndNotPlaced) {
  const Reading file(painting({.name = "hidden"}, "1,1", 'p') + painting({.name = "shown"}));
  EXPECT_EQ(file.paragraph().content.size(), 1);
  EXPECT_EQ(file.document().pictures.at(0).caption, "shown");
  EXPECT_EQ(file.document().pictures.at(1).caption, "hidden");
}

TEST(UniformSprite, ACutOneKeepsItsRows) {
  const std::string bytes = sprite({.pixels = {{1}, {2}, {3}}, .mask = {{0}, {0}, {0}}});
  const Reading file = read_bare_sprite(bytes.substr(0, 44 + 9));
  EXPECT_THAT(file.image().pixels, ElementsAre(1, 2));
  EXPECT_TRUE(file.image().mask.empty());
  EXPECT_THAT(file.losses(), HasSubstr("only 2 of its 3 rows"));
  EXPECT_THAT(file.losses(), HasSubstr("mask is cut short"));
}

TEST(UniformSprite, EveryOffsetAndSizeIsChecked) {
  for (const size_t field : {16, 20, 24, 28, 32, 36, 40}) {
    EXPECT_NE(read_bare_sprite(sprite({}).replace(field, 4, word(0xFFFFFFFF))).losses(), "")
        << field;
  }
  EXPECT_THAT(read_bare_sprite(sprite({}) + "more").losses(), HasSubstr("4 bytes after"));
}

TEST(UniformSprite, PixelsAreLimited) {
  std::string bytes = sprite({.mode = 18, .depth = 1});
  bytes.replace(16, 8, word(255) + word(2099)).resize(44 + (1024 * 2100));
  EXPECT_THAT(read_bare_sprite(bytes).losses(), HasSubstr("passes the limit"));
}

}  // namespace
}  // namespace relicfs::uniform_test
