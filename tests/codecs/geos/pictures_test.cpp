#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>

#include "tests/codecs/geos/reading.h"

namespace relicfs::geos {
namespace {

using build::bytes_of;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

constexpr Colour kBlack{};
constexpr Colour kWhite{255, 255, 255};
constexpr Colour kRed = Colour::from_rgb(0x68372B);
constexpr Colour kGreen = Colour::from_rgb(0x588D43);

Colour colour_at(const Image& image, size_t x, size_t y) {
  return image.palette.at(image.at(x, y));
}

size_t black_pixels(const Image& image) {
  return std::ranges::count_if(image.pixels,
                               [&](uint8_t index) { return image.palette[index] == kBlack; });
}

std::string bits_of(const Image& image) {
  std::string bytes(image.pixels.size() / 8, '\0');
  for (size_t index = 0; index < image.pixels.size(); ++index) {
    const unsigned bit = image.palette[image.pixels[index]] == kBlack ? 0x80U >> index % 8 : 0;
    bytes[index / 8] = static_cast<char>(static_cast<uint8_t>(bytes[index / 8]) | bit);
  }
  return bytes;
}

Reading narrow_scrap(size_t height, const std::string& packets) {
  return Reading(build::photo_scrap('\1' + build::word(height) + packets));
}

bool all_ink(size_t /*x*/, size_t /*y*/) {
  return true;
}

std::string solid_face(size_t height, size_t glyphs = 96) {
  return build::font_record(height, std::vector<size_t>(glyphs, 2), all_ink);
}

// Glyph `only` is solid and the others are blank.
std::string face_with_one_glyph(size_t height, size_t only, size_t glyphs = 96) {
  return build::font_record(height, std::vector<size_t>(glyphs, 3),
                            [only](size_t x, size_t) { return x / 3 == only; });
}

TEST(Picture, HasRunsLiteralsAndPatternsOfPackets) {
  const Reading reading =
      narrow_scrap(8, bytes_of({0, 9, 128, 130, 1, 2, 224, 2, 2, 7, 129, 8, 1, 0xBF}));
  EXPECT_EQ(bits_of(reading.image()), bytes_of({1, 2, 7, 7, 8, 7, 7, 8}));
  EXPECT_EQ(complaints(reading.report), "");
}

TEST(Picture, APatternCountOfZeroMeans256) {
  const Reading reading = narrow_scrap(257, bytes_of({222, 0, 1, 5, 1, 6, 33, 0xBF}));
  EXPECT_EQ(bits_of(reading.image()), std::string(256, '\5') + '\6');
}

TEST(Picture, ABadPacketOrAnEarlyEndLeavesTheRestBlank) {
  for (const std::string& tail :
       {bytes_of({220, 1, 1, 1}), bytes_of({222, 1, 222, 1}), bytes_of({5})}) {
    const Reading reading = narrow_scrap(3, bytes_of({1, 9}) + tail);
    EXPECT_EQ(bits_of(reading.image()), bytes_of({9, 0, 0}));
    EXPECT_THAT(complaints(reading.report),
                AllOf(StartsWith("lost"), HasSubstr("1 of its 3 rows")));
  }
}

TEST(Picture, APacketMayRunIntoTheColoursOfAPartCell) {
  const Reading reading = narrow_scrap(9, bytes_of({8, 0, 131, 0x80, 0x10, 0x25}));
  EXPECT_EQ(colour_at(reading.image(), 0, 0), kBlack);
  EXPECT_EQ(colour_at(reading.image(), 0, 8), kRed);
  EXPECT_EQ(colour_at(reading.image(), 1, 8), kGreen);
}

TEST(Picture, WithoutColoursItIsBlackOnWhiteAndUndamaged) {
  const Reading reading = narrow_scrap(1, bytes_of({1, 0x80}));
  EXPECT_EQ(colour_at(reading.image(), 0, 0), kBlack);
  EXPECT_EQ(colour_at(reading.image(), 1, 0), kWhite);
  EXPECT_EQ(complaints(reading.report), "");
}

TEST(Picture, WithSomeOfItsColoursItHasOneBackground) {
  const Reading grey = narrow_scrap(32, bytes_of({32, 0, 130, 0x01, 0x0F}));
  const Reading green = narrow_scrap(32, bytes_of({32, 0, 1, 0x25}));
  for (size_t y = 0; y < 32; ++y) {
    EXPECT_EQ(colour_at(grey.image(), 0, y), kWhite);
    EXPECT_EQ(colour_at(green.image(), 0, y), kGreen);
  }
  EXPECT_EQ(complaints(grey.report) + complaints(green.report), "");
  // Red on red would hide the ink.
  EXPECT_EQ(colour_at(narrow_scrap(16, bytes_of({16, 0x80, 1, 0x22})).image(), 0, 15), kBlack);
}

TEST(Picture, AScrapIsADocumentThatShowsIt) {
  const Reading reading = narrow_scrap(10, bytes_of({12, 0}));
  EXPECT_DOUBLE_EQ(
      std::get<PictureBlock>(reading.document().pages.at(0).blocks.at(0).value).use.height, 9);
}

RC_GTEST_PROP(Picture, AnyBitmapComesBack, ()) {
  const auto columns = *rc::gen::inRange<size_t>(1, 10);
  const auto height = *rc::gen::inRange<size_t>(1, 40);
  const auto bytes = *rc::gen::container<std::string>(
      columns * height, rc::gen::element('\0', '\0', '\xFF', '\xDC', 'a'));
  const Reading reading(build::photo_scrap(static_cast<char>(columns) + build::word(height) +
                                           build::pack_picture_bytes(bytes)));
  RC_ASSERT(bits_of(reading.image()) == bytes);
}

TEST(PhotoAlbum, TheLastRecordNamesThePicturesFromVersion21On) {
  const std::string dot = build::picture(1, 1, all_ink, [](size_t, size_t) { return 0xBF; });
  const Reading named(build::photo_album({dot, dot}, {"", "K{fer 1/2"}));
  ASSERT_EQ(named.document().pictures.size(), 2);
  EXPECT_EQ(named.document().pictures[1].caption, "Käfer 1/2");
  EXPECT_THAT(*named.metadata.get<Metadata::List>("captions"), ElementsAre("", "Käfer 1/2"));
  EXPECT_TRUE(named.document().pages.empty());
  EXPECT_EQ(Reading(build::photo_album({dot, dot})).document().pictures.size(), 2);
}

TEST(PhotoAlbum, AnEmptyOrHugePictureSpoilsOnlyItself) {
  const Reading reading(build::photo_album(
      {bytes_of({0, 1, 0}), bytes_of({255, 255, 255}), bytes_of({1}), bytes_of({1, 1, 0, 2, 0})},
      {"a", "b", "c", "d"}));
  ASSERT_EQ(reading.document().pictures.size(), 1);
  EXPECT_EQ(reading.document().pictures[0].caption, "d");
  EXPECT_EQ(reading.report.warnings().size(), 3);
  EXPECT_TRUE(reading.report.lost_content());
}

TEST(GeoPaint, CellsAndColoursLandInPlace) {
  const Reading reading(build::geopaint(
      [](size_t x, size_t y) { return x == 631 && y == 715; },
      [](size_t column, size_t row) { return column == 78 && row == 89 ? 0x25 : 0x01; }));
  EXPECT_EQ(reading.image().width, 640);
  EXPECT_EQ(reading.image().height, 720);
  EXPECT_EQ(colour_at(reading.image(), 631, 715), kRed);
  EXPECT_EQ(colour_at(reading.image(), 630, 715), kGreen);
  EXPECT_EQ(colour_at(reading.image(), 632, 715), kWhite);
  EXPECT_TRUE(reading.document().pages.empty());
}

TEST(GeoPaint, MissingStripsAreBlankAndTheLastColoursMayBeMissing) {
  const std::string cell = bytes_of({0x80, 0, 0, 0, 0, 0, 0, 1});
  const std::string strip = '\x7F' + cell + '\x7F' + cell + '\x62' + cell +
                            bytes_of({0x88, 0, 0xFF, 0xBF, 0x99, 0xBF, 0});
  const Reading reading(build::File{.class_name = "Paint Image V1.0", .records = {{2, strip}}});
  EXPECT_EQ(black_pixels(reading.image()), 2 * 160);
  EXPECT_EQ(colour_at(reading.image(), 8, 32), kBlack);
  EXPECT_EQ(colour_at(reading.image(), 639, 47), kBlack);
  EXPECT_EQ(colour_at(reading.image(), 0, 0), kWhite);
  EXPECT_EQ(complaints(reading.report), "");
}

TEST(GeoPaint, ShortAndSurplusStripsAreReported) {
  const Reading reading(
      build::File{.class_name = "Paint Image V1.1", .records = {{0, "\x81\xFF"}, {45, "x"}}});
  EXPECT_EQ(black_pixels(reading.image()), 8);
  EXPECT_THAT(complaints(reading.report),
              AllOf(HasSubstr("record 0 ends after 1 of"), HasSubstr("record 45")));
}

TEST(GeosFont, HasASpecimenForEachSize) {
  const Reading reading(build::font(77, {{9, solid_face(9)}, {30, solid_face(30)}}));
  ASSERT_EQ(reading.document().pictures.size(), 2);
  EXPECT_EQ(reading.document().pictures[1].caption, "30 point");
  EXPECT_EQ(reading.image(0).repeat_x, 2);
  EXPECT_EQ(reading.image(1).repeat_x, 1);
  EXPECT_EQ(*reading.metadata.get<int64_t>("font_id"), 77);
  EXPECT_EQ(reading.fact("author"), "(absent)");
  EXPECT_EQ(complaints(reading.report), "");
}

TEST(GeosFont, EveryGlyphIsShownWhole) {
  for (size_t glyph = 0; glyph < 97; ++glyph) {
    const size_t ink =
        black_pixels(Reading(build::font(1, {{6, face_with_one_glyph(6, glyph, 97)}})).image());
    EXPECT_TRUE(ink > 0 && ink % 18 == 0) << glyph;
  }
}

TEST(GeosFont, AFaceWithoutSmallLettersIsShownInCapitals) {
  std::vector<size_t> widths(96, 0);
  widths['M' - ' '] = 5;
  const Reading reading(build::font(1, {{6, build::font_record(6, widths, all_ink)}}));
  EXPECT_EQ(black_pixels(reading.image()), 2 * 5 * 6);
}

TEST(GeosFont, AMegaFontIsOneSpecimen) {
  build::File file = build::font(1, {{54, face_with_one_glyph(50, 99)}});
  for (size_t part = 0; part < 6; ++part) {
    // None of these is in the line of sample text.
    file.records[48 + part] = face_with_one_glyph(50, (16 * part) + (part == 4 ? 0 : 15));
  }
  const Reading reading(file);
  ASSERT_EQ(reading.document().pictures.size(), 1);
  EXPECT_EQ(black_pixels(reading.image()), 6 * 3 * 50);
}

TEST(GeosFont, UnicodeExtensionsJoinTheirSize) {
  const std::string plain = face_with_one_glyph(6, 63, 64);
  const std::string extension = plain.substr(0, 4) + build::word(14) + build::word(144) +
                                std::string(6, '\0') + plain.substr(8);
  const Reading reading(build::font(
      1, {{6, face_with_one_glyph(6, 99)}, {125, build::padded(extension, 508) + extension}}));
  ASSERT_EQ(reading.document().pictures.size(), 1);
  EXPECT_EQ(black_pixels(reading.image()), 2 * 18);
}

TEST(GeosFont, ADamagedSizeSpoilsOnlyItself) {
  const Reading reading(build::font(1, {{8, "abc"}, {9, solid_face(9).substr(0, 202 + 24)}}));
  EXPECT_EQ(black_pixels(reading.image()), 2 * (96 + 44));
  EXPECT_THAT(complaints(reading.report),
              AllOf(HasSubstr("size 8 is not shown"), HasSubstr("226 of its 418")));
}

}  // namespace
}  // namespace relicfs::geos
