#include <set>

#include "tests/codecs/uniform/reading.h"

namespace relicfs::uniform_test {
namespace {

// Rows from the top, parted by spaces: a hex digit for each pixel, and a dot for colour 0.
std::string sketch_of(const Image& image) {
  std::string rows;
  for (size_t index = 0; index < image.pixels.size(); ++index) {
    rows += index > 0 && index % image.width == 0 ? " " : "";
    rows += ".123456789ABCDEF"[image.pixels[index] % 16];
  }
  return rows;
}

Reading read_drawing(const std::string& header, const std::string& codes) {
  return Reading(block('D', "1000,1000," + header + codes));
}

// On a canvas of that many pixels, each of 2 by 2 units.
std::string sketch(int width, int height, const std::string& codes,
                   const std::string& before = "") {
  const Reading file(before + block('D', "1000,1000,0,0," + std::to_string((2 * width) - 1) + "," +
                                             std::to_string((2 * height) - 1) + ",20|" + codes));
  EXPECT_EQ(file.warnings(), "");
  return sketch_of(file.image());
}

// A row of pixels in the colours given.
std::string row_of(std::initializer_list<int> colours) {
  std::string codes;
  int x = 0;
  for (const int colour : colours) {
    codes += gcol(0, colour) + plot(69, 2 * x++, 0);
  }
  return codes;
}

// Gives "A" a dot in its top left corner alone.
std::string dot_glyph() {
  return vdu23({'A', 0x80});
}

std::vector<std::pair<size_t, size_t>> lit_pixels(const Image& image) {
  std::vector<std::pair<size_t, size_t>> places;
  for (size_t index = 0; index < image.pixels.size(); ++index) {
    if (image.pixels[index] != 0) {
      places.emplace_back(index % image.width, index / image.width);
    }
  }
  return places;
}

TEST(UniformDrawingHeader, TheBoxIsInclusiveAndInAnyOrder) {
  const Reading file(block('D', "500,2000,5,1,-4,-2|" + plot(69, -1, -1)));
  EXPECT_EQ(sketch_of(file.image()), "..... .7...");
  EXPECT_DOUBLE_EQ(file.item<PictureUse>(0).width, 2);
  EXPECT_DOUBLE_EQ(file.item<PictureUse>(0).height, 3.2);
  EXPECT_EQ(file.image().palette.size(), 16);
  EXPECT_EQ(file.image().palette[9], Colour::from_rgb(0xFF0000));
  EXPECT_TRUE(file.image().mask.empty());
}

TEST(UniformDrawingHeader, MayEndWithoutAnIntroducer) {
  for (const std::string ending : {",", " ", "\r", ",|"}) {
    EXPECT_EQ(sketch_of(read_drawing("0,0,3,1" + ending, plot(69, 2, 0)).image()), ".7");
  }
}

TEST(UniformDrawingHeader, TheModeIsASeventhNumberAWordOrACode) {
  for (const std::string& mode : {",8|"s, "|" + word(8), "|" + vdu({22, 8})}) {
    const Reading file = read_drawing("0,0,3,7" + mode, plot(69, 0, 0));
    EXPECT_EQ(sketch_of(file.image()), ".. 3.");
    EXPECT_EQ(file.image().repeat_y, 2);
    EXPECT_EQ(file.image().palette.at(2), Colour::from_rgb(0xFFFF00));
  }
  EXPECT_EQ(read_drawing("0,0,7,7,4|", "").image().width, 2);
  EXPECT_THAT(read_drawing("0,0,7,7,7|", "").warnings(), HasSubstr("no known graphics mode"));
}

TEST(UniformDrawingHeader, AnOriginOfZeroIsNoModeWord) {
  EXPECT_EQ(sketch_of(read_drawing("0,0,1,1|", vdu({29, 0, 0, 0, 0}) + plot(69, 0, 0)).image()),
            "7");
}

TEST(UniformDrawingHeader, APaletteMayFollowTheMode) {
  for (const std::string& mode : {",18|"s, "|" + word(18)}) {
    const Reading file =
        read_drawing("0,0,1,1" + mode, palette_entries({0x123456, 0x654321}) + plot(69, 0, 0));
    EXPECT_EQ(file.image().palette.at(file.image().at(0, 0)), Colour::from_rgb(0x654321));
  }
}

TEST(UniformVdu, EachCodeTakesItsParameters) {
  for (const auto& [code, count] : {std::pair{1, 1},
                                    {17, 1},
                                    {18, 2},
                                    {19, 5},
                                    {23, 9},
                                    {24, 8},
                                    {25, 5},
                                    {28, 4},
                                    {29, 4},
                                    {31, 2},
                                    {2, 0},
                                    {7, 0},
                                    {27, 0}}) {
    // A parameter taken as a code would suspend output.
    EXPECT_EQ(
        sketch(1, 1, vdu({code}) + std::string(count, 21) + vdu({26}) + gcol(0, 129) + vdu({16})),
        "1")
        << code;
  }
}

TEST(UniformVdu, OutputCanBeSuspended) {
  EXPECT_EQ(sketch(2, 1, vdu({21}) + plot(69, 0, 6) + plot(69, 0, 0) + vdu({6}) + plot(69, 2, 0)),
            ".7");
}

TEST(UniformVdu, ACutLastCommandIsDropped) {
  const Reading file = read_drawing("0,0,1,1|", plot(69, 0, 0) + vdu({25, 70, 0}));
  EXPECT_EQ(sketch_of(file.image()), "7");
  EXPECT_THAT(file.losses(), HasSubstr("middle of VDU 25"));
}

TEST(UniformVdu, ActionsWorkOnColourNumbers) {
  std::string codes = gcol(0, 128 + 3) + vdu({16});
  int x = 0;
  for (const int action : {0, 1, 2, 3, 4, 5, 6, 7, 16}) {
    codes += gcol(action, 16 + 5) + plot(69, 2 * x++, 0);
  }
  EXPECT_EQ(sketch(9, 1, codes), "5716C32B5");
}

TEST(UniformVdu, ClearingAndDefaultColours) {
  EXPECT_EQ(sketch(1, 1, vdu({17, 130, 12})), "2");
  EXPECT_EQ(sketch(1, 1, gcol(0, 1) + vdu({20}) + plot(69, 0, 0)), "7");
  EXPECT_EQ(sketch(1, 1, plot(69, 0, 0) + vdu({22, 20})), ".");
}

TEST(UniformVdu, ThePaletteCanBeChanged) {
  const Reading file =
      read_drawing("0,0,1,1|", vdu({19, 1, 4, 0, 0, 0, 19, 2, 16, 1, 2, 3, 19, 3, 24, 9, 9, 9}));
  EXPECT_EQ(file.image().palette[1], Colour::from_rgb(0x0000FF));
  EXPECT_EQ(file.image().palette[2], Colour::from_rgb(0x010203));
  EXPECT_EQ(file.image().palette[3], Colour::from_rgb(0xFFFF00));
}

TEST(UniformVdu, With256ColoursThereIsATint) {
  const Reading file = read_drawing(
      "0,0,3,1,21|", plot(69, 0, 0) + gcol(0, 0b00'10'01) + vdu23({17, 2, 64}) + plot(69, 2, 0));
  EXPECT_EQ(file.image().palette[file.image().at(0, 0)], Colour::from_rgb(0xFFFFFF));
  EXPECT_EQ(file.image().palette[file.image().at(1, 0)], Colour::from_rgb(0x559911));
}

TEST(UniformVdu, OriginAndWindowLastUntilReset) {
  const std::string codes = vdu({29}) + coordinates({2, 0}) + vdu({24}) +
                            coordinates({0, 0, 2, 0}) + move_to(-99, 0) + plot(5, 99, 0);
  EXPECT_EQ(sketch(4, 1, codes), ".77.");
  EXPECT_EQ(sketch(4, 1, codes + vdu({26}) + plot(69, 0, 0)), "777.");
}

TEST(UniformPlot, IsRelativeOrAbsoluteInThreeInks) {
  EXPECT_EQ(
      sketch(4, 1,
             gcol(0, 130) + plot(68, 0, 0) + plot(65, 2, 0) + plot(66, 2, 0) + plot(71, 6, 0)),
      ".7F2");
}

TEST(UniformPlot, LinesMayOmitEndsAndBeDotted) {
  EXPECT_EQ(sketch(4, 2, plot(5, 6, 2)), "..77 77..");
  EXPECT_EQ(sketch(2, 4, move_to(2, 6) + plot(5, 0, 0)), ".7 .7 7. 7.");
  EXPECT_EQ(sketch(4, 1, plot(13, 6, 0)), "777.");
  EXPECT_EQ(sketch(4, 1, plot(37, 6, 0)), ".777");
  EXPECT_EQ(sketch(6, 1, plot(21, 4, 0) + plot(53, 10, 0)), "7.7.7.");
  EXPECT_EQ(sketch(6, 1, vdu23({6, 0xCC}) + plot(21, 10, 0)), "77..77");
}

TEST(UniformPlot, Polygons) {
  EXPECT_EQ(sketch(3, 3, move_to(4, 0) + plot(86, 0, 4)), "F.. FF. FFF");
  EXPECT_EQ(sketch(3, 3, move_to(4, 4) + plot(101, 2, 2)), ".77 .77 ...");
  EXPECT_EQ(sketch(4, 3, move_to(2, 0) + plot(117, 6, 4)), "..77 .77. 77..");
  EXPECT_EQ(sketch(6, 2, move_to(10, 0) + plot(85, 0, 2)), "777... 777777");
}

TEST(UniformPlot, RowFills) {
  const std::string row = row_of({1, 0, 0, 2, 2, 1, 0}) + gcol(0, 1);
  EXPECT_EQ(sketch(7, 1, row + plot(77, 4, 0)), "111221.");
  EXPECT_EQ(sketch(7, 1, row + plot(109, 4, 0)), "111111.");
  EXPECT_EQ(sketch(7, 1, row + plot(95, 8, 0)), "1..2...");
  EXPECT_EQ(sketch(7, 1, row + gcol(0, 2) + plot(127, 6, 0)), "1....1.");
}

TEST(UniformPlot, Floods) {
  const std::string wall = move_to(0, 4) + plot(5, 4, 0) + gcol(0, 2) + plot(69, 0, 0);
  EXPECT_EQ(sketch(3, 3, wall + gcol(0, 1) + plot(133, 4, 4)), "711 .71 2.7");
  EXPECT_EQ(sketch(3, 3, wall + gcol(0, 7) + plot(141, 2, 0)), "7.. 77. 777");
  EXPECT_EQ(sketch(2, 2, gcol(5, 1) + plot(133, 0, 0)), ".. ..");
}

TEST(UniformPlot, CirclesAndTheirParts) {
  const std::string radius = move_to(4, 4) + move_to(8, 4);
  EXPECT_EQ(sketch(5, 5, move_to(4, 4) + plot(145, 4, 0)), "..7.. .7.7. 7...7 .7.7. ..7..");
  EXPECT_EQ(sketch(5, 5, move_to(4, 4) + plot(153, 0, 4)), "..7.. .777. 77777 .777. ..7..");
  EXPECT_EQ(sketch(5, 5, radius + plot(165, 4, 99)), "..7.. ...7. ....7 ..... .....");
  EXPECT_EQ(sketch(5, 5, radius + plot(173, 0, 4)), "..7.. .777. 77777 ..... .....");
  EXPECT_EQ(sketch(5, 5, radius + plot(173, 4, 99)), "..7.. ...7. ....7 ..... .....");
  EXPECT_EQ(sketch(5, 5, radius + plot(181, 4, 0)), "..7.. .777. 77777 .77.. ..7..");
}

TEST(UniformPlot, ACircleIsRoundWherePixelsAreNotSquare) {
  EXPECT_EQ(sketch_of(read_drawing("0,0,9,11,12|", move_to(4, 4) + plot(153, 4, 0)).image()),
            "..7.. 77777 ..7..");
}

TEST(UniformPlot, EllipsesCanLean) {
  const std::string axis = move_to(4, 2) + move_to(8, 2);
  EXPECT_EQ(sketch(5, 3, axis + plot(205, 6, 4)), "...7. 77777 .7...");
  EXPECT_EQ(sketch(5, 3, axis + plot(205, 2, 0)), "...7. 77777 .7...");
  EXPECT_EQ(sketch(5, 3, axis + plot(197, 4, 4)), "..7.. 77.77 ..7..");
}

TEST(UniformPlot, BlocksMoveOrCopy) {
  const std::string block_of_two = row_of({1, 2});
  EXPECT_EQ(sketch(4, 1, block_of_two + plot(189, 2, 0)), ".12.");
  EXPECT_EQ(sketch(4, 1, block_of_two + plot(190, 4, 0)), "1212");
}

TEST(UniformPlot, ReservedCodesOnlyMove) {
  EXPECT_EQ(sketch(2, 1, plot(213, 0, 0) + plot(253, 2, 0) + plot(65, 0, 0)), ".7");
}

TEST(UniformPlot, SpritesAreChosenByNumericNameElseTheLatest) {
  const std::string defined =
      painting({.name = "5", .pixels = {{1, 2}}, .mask = {{15, 0}}}, "1,1", 'p') +
      painting({.name = "other", .mode = 12, .pixels = {{3}}}, "1,1", 'p');
  const std::string five = vdu23({27, 0, 5});
  EXPECT_EQ(sketch(3, 1, five + plot(237, 2, 0), defined), ".12");
  EXPECT_EQ(sketch(3, 1, five + gcol(8, 0) + plot(237, 2, 0), defined), ".1.");
  EXPECT_EQ(sketch(3, 1, five + gcol(0, 132) + plot(239, 2, 0), defined), ".4.");
  EXPECT_EQ(sketch(1, 3, vdu23({27, 0, 6}) + plot(237, 0, 0), defined), ". 3 3");
  EXPECT_THAT(read_drawing("0,0,1,1|", plot(237, 0, 0)).warnings(), HasSubstr("none is defined"));
}

TEST(UniformPlot, ASpriteCanBeGrabbed) {
  EXPECT_EQ(sketch(4, 1, row_of({1, 2}) + vdu23({27, 1, 9}) + plot(237, 4, 0)), "1212");
}

TEST(UniformVduText, HangsFromTheGraphicsCursorWithoutABackground) {
  const std::string codes = dot_glyph() + gcol(0, 129) + vdu({16, 5}) + move_to(2, 2) + "AA";
  EXPECT_EQ(sketch(11, 2, codes), "17111111171 11111111111");
  EXPECT_EQ(sketch(11, 2, codes + vdu({127})), "17111111111 11111111111");
}

TEST(UniformVduText, WithoutAModeCharactersAreTwiceAsTall) {
  EXPECT_EQ(
      sketch_of(read_drawing("0,0,1,5|", dot_glyph() + vdu({5}) + move_to(0, 4) + "A").image()),
      "7 7 .");
}

TEST(UniformVduText, BothCursorsMoveByCells) {
  using Place = std::pair<size_t, size_t>;
  for (const int cursor : {4, 5}) {
    const Reading file = read_drawing(
        "0,960,79,1023,20|",
        dot_glyph() + vdu({cursor, 31, 3, 2, 'A', 11, 'A', 13, 9, 9, 8, 'A', 30, 10, 10, 10, 'A'}));
    EXPECT_THAT(lit_pixels(file.image()),
                ElementsAre(Place{8, 8}, Place{32, 8}, Place{24, 16}, Place{0, 24}));
  }
}

TEST(UniformVduText, AtTheTextCursorHasABackground) {
  EXPECT_EQ(
      sketch_of(
          read_drawing("0,1022,17,1023,20|", dot_glyph() + vdu({17, 1, 17, 130, 'A'})).image()),
      "12222222.");
}

TEST(UniformVduText, EveryAsciiCharacterAndSomeAccentsHaveTheirOwnShape) {
  std::set<std::string> shapes;
  std::string characters = "\xA3\xE9\xFC";
  for (char code = ' '; code <= '~'; ++code) {
    characters += code;
  }
  for (const char code : characters) {
    shapes.insert(sketch(8, 8, vdu({5}) + move_to(0, 15) + code));
  }
  EXPECT_EQ(shapes.size(), characters.size());
}

TEST(UniformVduText, IsKeptForSearching) {
  const Reading file = read_drawing("0,0,1,1|", "Caf\xE9" + move_to(0, 0) + "open");
  EXPECT_THAT(*file.metadata.get<Metadata::List>("drawing_text"), ElementsAre("Café open"));
}

TEST(UniformDrawingLimits, AHugeBoxGetsCoarserPixels) {
  const Reading file = read_drawing("-99999,-99999,99999,99999|", "");
  EXPECT_EQ(file.image().width, 2048);
  EXPECT_THAT(file.losses(), HasSubstr("less detail"));
}

TEST(UniformDrawingLimits, WorkIsSharedByAFilesDrawings) {
  const std::string heavy = block('D', "1,1,0,0,4095,4095|" + gcol(0, 129) + std::string(200, 16));
  const Reading file(heavy + heavy + "after");
  EXPECT_EQ(file.document().pictures.size(), 1);
  EXPECT_EQ(file.image().at(0, 0), 1);
  EXPECT_THAT(file.losses(), HasSubstr("limit on work"));
  EXPECT_EQ(file.text(), "after\n");
}

RC_GTEST_PROP(UniformPlot, AShapeTouchesEachPixelOnce, ()) {
  const int shape = *rc::gen::element(0, 16, 64, 80, 96, 112, 144, 152, 160, 168, 176, 192, 200);
  const auto place = rc::gen::resize(
      100, rc::gen::oneOf(rc::gen::inRange(-8, 40), rc::gen::inRange(-32768, 32768)));
  const std::string points = move_to(*place, *place) + move_to(*place, *place);
  const std::string last = coordinates({*place, *place});
  // Once in XOR and once set: any pixel touched twice would differ.
  RC_ASSERT(sketch(16, 16, gcol(3, 7) + points + vdu({25, shape + 5}) + last) ==
            sketch(16, 16, points + vdu({25, shape + 5}) + last));
}

}  // namespace
}  // namespace relicfs::uniform_test
