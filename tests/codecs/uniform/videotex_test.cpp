#include "codecs/uniform/videotex/display.h"
#include "tests/codecs/uniform/reading.h"

namespace relicfs::uniform_test {
namespace {

using uniform::Cell;

std::vector<std::string> frame_texts(const std::string& data) {
  const Reading file(block('V', data));
  std::vector<std::string> texts;
  for (const Frame& frame : file.document().frames) {
    texts.push_back(frame.text);
  }
  return texts;
}

// A page with `codes` in one row and "below" in the next.
uniform::Screen displayed(std::string_view codes, size_t row = 1) {
  std::vector rows(26, uniform::blank_code_row());
  std::ranges::copy(codes, rows[row].begin());
  std::ranges::copy("below"sv, rows[row + 1].begin());
  return uniform::display_level_one(std::span(rows).first(25), uniform::kEnglishOption);
}

std::string row_text(std::string_view codes) {
  return uniform::screen_text({displayed(codes)[1]});
}

std::string colours_along(std::string_view codes, uint8_t Cell::* colour) {
  const uniform::Screen screen = displayed(codes);
  std::string digits;
  for (size_t column = 0; column < codes.size(); ++column) {
    digits += static_cast<char>('0' + screen[1][column].*colour);
  }
  return digits;
}

TEST(UniformTeletext, RowsMayBeMissingOrOutOfOrder) {
  EXPECT_THAT(frame_texts("T" + teletext_header(0x8A1, "Head") + teletext_row(8, 3, "three") +
                          teletext_row(8, 1, "one") + teletext_row(8, 27, "links")),
              ElementsAre(" 8A1.00 Head\none\n\nthree\n"));
}

TEST(UniformTeletext, IsAFrameInItsPlaceWithAPicture) {
  const Reading file("a" + block('V', "T" + teletext_row(1, 24, "\x04\x1D\x11\x7F")) + "\rb");
  EXPECT_EQ(file.blocks().size(), 3);
  EXPECT_TRUE(std::holds_alternative<FrameBlock>(file.blocks().at(1).value));
  const Image& image = *file.document().frames.at(0).image;
  EXPECT_EQ(std::tuple(image.width, image.height, image.repeat_y), std::tuple(480U, 250U, 2U));
  EXPECT_EQ(image.palette[image.at(11, 245)], Colour{});
  EXPECT_EQ(image.palette[image.at(12, 245)], Colour::from_rgb(0x0000FF));
  EXPECT_EQ(image.palette[image.at(40, 245)], Colour::from_rgb(0xFF0000));
  EXPECT_EQ(file.warnings(), "");
}

TEST(UniformTeletext, SeparatedAndDoubleHeightMosaicsArePainted) {
  const Reading file(block('V', "T" + teletext_row(1, 1, "\x17\x0D\x70\x0C\x1A\x7F")));
  const Image& image = *file.document().frames.at(0).image;
  EXPECT_EQ(image.at(30, 19), 0);
  EXPECT_EQ(image.at(30, 29), 7);
  const auto cell_row = std::span(image.pixels).subspan((11 * image.width) + 60, 12);
  EXPECT_THAT(std::ranges::count(cell_row, 7), testing::AllOf(testing::Gt(0), testing::Lt(12)));
}

TEST(UniformTeletext, ABlockMayHoldSeveralPages) {
  EXPECT_THAT(frame_texts("T" + teletext_header(0x100, "") + teletext_header(0x200, "") +
                          teletext_row(1, 1, "a") + teletext_row(2, 1, "b") +
                          teletext_header(0x1FF, "filler") + teletext_row(2, 1, "b") +
                          teletext_row(2, 1, "c")),
              ElementsAre(" 100.00\na\n", " 200.00\nb\n", "c\n"));
}

TEST(UniformTeletext, OneWrongAddressBitIsMendedAndTwoAreNot) {
  std::string mended = teletext_row(1, 1, "mended");
  mended[0] ^= 0x10;
  std::string lost = teletext_row(1, 2, "lost");
  lost[0] ^= 0x11;
  const Reading file(block('V', "T" + mended + lost + teletext_row(1, 3, "last")));
  EXPECT_EQ(file.document().frames.at(0).text, "mended\n\nlast\n");
  EXPECT_THAT(file.losses(), HasSubstr("49: teletext packets with damaged addresses"));
}

TEST(UniformTeletext, AddressesMayBeStoredDecoded) {
  const auto packet = [](int first, int second, std::string_view text) {
    return teletext_row(0, 0, text).replace(0, 2, vdu({first, second}));
  };
  // 2 is itself a Hamming code.
  EXPECT_THAT(frame_texts("T" + packet(2, 2, "a") + packet(2, 3, "b") + packet(2, 5, "c")),
              ElementsAre("a\nb\n\nc\n"));
  EXPECT_THAT(frame_texts("T" + packet(1, 2, "a") + packet(9, 2, "b") + packet(9, 3, "c")),
              ElementsAre("a\nb\n\nc\n"));
}

TEST(UniformTeletext, AParityErrorIsASpaceUnlessParityWasStripped) {
  std::string packet = teletext_row(1, 1, "the weather");
  packet[7] ^= 1;
  const Reading damaged(block('V', "T" + packet));
  EXPECT_EQ(damaged.document().frames.at(0).text, "the w ather\n");
  EXPECT_THAT(damaged.losses(), HasSubstr("13: teletext characters with parity errors"));
  EXPECT_THAT(frame_texts("T" + packet.replace(2, 11, "the weather")),
              ElementsAre("the weather\n"));
}

TEST(UniformTeletext, WhatFollowsThePacketsIsKeptAsData) {
  for (const std::string& routing : {"next=101"s, std::string(50, '\x01')}) {
    const Reading file(
        block('V', "T" + teletext_row(1, 1, "a") + teletext_row(1, 2, "b") + routing));
    EXPECT_EQ(file.document().payloads.at(0).bytes, routing);
    EXPECT_EQ(file.warnings(), "");
  }
}

TEST(UniformTeletext, TheHeaderChoosesTheNationalLetters) {
  unsigned option = 0;
  for (const std::string letters : {"£←÷", "éëç", "#Äü", "#ťš", "#Äß", "çáà", "£°ì", "£←÷"}) {
    EXPECT_THAT(frame_texts("T" + teletext_header(0x100, "#[~\x7F", option++)),
                ElementsAre(" 100.00 " + letters + "■\n"));
  }
}

TEST(UniformLevelOne, InkActsAfterItsCellAndPaperAtIt) {
  EXPECT_EQ(colours_along("x\x01x\x12x", &Cell::ink), "77112");
  EXPECT_EQ(colours_along("\x04\x1Dx\x1Cx", &Cell::paper), "04400");
  EXPECT_EQ(displayed("\x01\x1D")[2][0].ink, 7);
}

TEST(UniformLevelOne, LaterCodesAreIgnoredAndHiddenTextIsShown) {
  const auto codes = "\x00p\x10q\x0Er\x0Fs\x1Bt\x18u\x08v\x0Bw"sv;
  EXPECT_EQ(row_text(codes), " p q r s t u v w\n");
  EXPECT_EQ(colours_along(codes, &Cell::ink), std::string(codes.size(), '7'));
}

TEST(UniformLevelOne, MosaicsAreSextantsAndCapitalsStay) {
  EXPECT_EQ(row_text("\x17!5j\x7F 6k~Z"), " \U0001FB00▌▐█ \U0001FB14\U0001FB28\U0001FB3BZ\n");
}

TEST(UniformLevelOne, HoldRepeatsTheLatestMosaic) {
  EXPECT_EQ(row_text("\x17\x7F\x1E\x11\x1F\x12Z"), " ████ Z\n");
  EXPECT_EQ(row_text("\x17\x7F\x1E\x01\x11\x12Z"), " ███  Z\n");
  EXPECT_EQ(row_text("\x17\x7F\x1E\x0D\x12Z"), " ███ Z\n");
  const uniform::Screen screen = displayed("\x17\x1A\x7F\x1E\x19\x7F");
  EXPECT_EQ(screen[1][4].kind, Cell::Kind::kSeparatedMosaic);
  EXPECT_EQ(screen[1][5].kind, Cell::Kind::kMosaic);
}

TEST(UniformLevelOne, DoubleHeightTakesTheNextRow) {
  const uniform::Screen screen = displayed("\x1D\x0DX\x0CY");
  EXPECT_EQ(uniform::screen_text(screen), "  X Y\n");
  EXPECT_EQ(screen[2][2].half, Cell::Half::kLower);
  EXPECT_EQ(screen[2][4].paper, 7);
  EXPECT_EQ(screen[2][4].half, Cell::Half::kWhole);
  for (const size_t row : {0, 23, 24}) {
    EXPECT_EQ(displayed("\x0DX", row)[row][1].half, Cell::Half::kWhole);
  }
}

TEST(UniformCept, TheRawStreamIsKeptAndOnlyPrestelIsPainted) {
  for (const std::string profile : {"1", "2", "3"}) {
    const Reading file(block('V', profile + "\x0C\x11text\x14"));
    EXPECT_EQ(file.document().frames.at(0).text, "text\n");
    EXPECT_EQ(file.document().frames.at(0).image.has_value(), profile == "3");
    EXPECT_EQ(file.document().payloads.at(0).bytes, "\x0C\x11text\x14");
  }
  EXPECT_EQ(Reading(block('V', "9x")).document().payloads.at(0).bytes, "9x");
}

TEST(UniformCept, TheCursorMovesAndWraps) {
  for (const std::string profile : {"1", "2", "3"}) {
    EXPECT_THAT(frame_texts(profile + "pq\br\ts\r\nt\vu\x1Ev"), ElementsAre("vu s\nt\n"));
    EXPECT_THAT(frame_texts(profile + std::string(41, 'x')),
                ElementsAre(std::string(40, 'x') + "\nx\n"));
    EXPECT_THAT(frame_texts(profile + "x\r" + std::string(24, '\n') + "y"), ElementsAre("y\n"));
  }
}

TEST(UniformCept, WhatIsClearedIsStillShown) {
  EXPECT_THAT(frame_texts("3one\ftwo\f"), ElementsAre("one\n", "two\n"));
  EXPECT_THAT(frame_texts("1one\ftwo\f"), ElementsAre("one\n\ntwo\n"));
}

TEST(UniformCept, PrestelIsTeletextWithEscapes) {
  const Reading file(block('V', "3" + with_parity("#5\x1BQ\x7F")));
  const Frame& frame = file.document().frames.at(0);
  EXPECT_EQ(frame.text, "£5 █\n");
  EXPECT_EQ(frame.image->height, 240);
  EXPECT_EQ(frame.image->palette[frame.image->at(40, 5)], Colour::from_rgb(0xFF0000));
}

TEST(UniformCept, PositionsRepeatsAndAccents) {
  for (const std::string profile : {"1", "2"}) {
    EXPECT_THAT(frame_texts(profile + "\x1F"
                                      "AAtop\x1F"
                                      "BCx\x12"
                                      "Cyz\b\x18"),
                ElementsAre("top\n  xxxxy\n"));
    EXPECT_THAT(frame_texts(profile + "\x19"
                                      "Aa\x19"
                                      "Be\x19"
                                      "Co\x19Hu\x19Kc\x19#\x19"
                                      "0\x19j\x19z\x19{"),
                ElementsAre("àéôüç£°Œœß\n"));
  }
}

TEST(UniformCept, TeletelSkipsAttributesAndShowsMosaics) {
  EXPECT_THAT(frame_texts("2\x1BGp\x1B"
                          "9xq\x1B;xxxr\x0E\x7F\x0Fs\x0E\x1F"
                          "BAt"),
              ElementsAre("pqr█s\nt\n"));
}

TEST(UniformCept, TeletelHasAStatusLine) {
  EXPECT_THAT(frame_texts("2body\x1F@Astatus"), ElementsAre("status\nbody\n"));
}

TEST(UniformCept, BildschirmtextStartsWithAttributesThatTakeACell) {
  EXPECT_THAT(frame_texts("1pq\x81\br"), ElementsAre("pqr\n"));
}

TEST(UniformCept, BildschirmtextKeepsOnlyLetters) {
  EXPECT_THAT(frame_texts("1\x1F#glyphs\x1F&colours\x1F/Bp\x1B# Vq\x9B"
                          "1;2@r\x87\xC8u\x1A"
                          "after"),
              ElementsAre("pqrü\n"));
  EXPECT_THAT(frame_texts("1p\x0Ex\x0Fq\x1Bnx\x0Fr\x1Box\x0Fs\x1Dxt\x1B( @x\x1B(@u"),
              ElementsAre("p q r s t u\n"));
  EXPECT_THAT(frame_texts("1\x1F/Ap\x81q\x91x\x81r\x1F/@Bs"), ElementsAre("p q   r\ns\n"));
}

TEST(UniformVideotexLimits, EachIsNamed) {
  EXPECT_THAT(Reading(block('V', "2" + repeated("x\f", 5001))).losses(), HasSubstr("5000 screens"));
  EXPECT_THAT(Reading(block('V', "2" + std::string((2 << 20) + 1, 'x'))).losses(),
              HasSubstr("kept only as data"));
  const Reading many(block('V', "3" + repeated("x\f", 600)));
  EXPECT_THAT(many.losses(), HasSubstr("later frames are text only"));
  EXPECT_EQ(many.document().frames.at(599).text, "x\n");
}

}  // namespace
}  // namespace relicfs::uniform_test
