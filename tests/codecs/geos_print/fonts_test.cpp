#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>

#include "codecs/geos/print/stand_in.h"
#include "codecs/support/national_set.h"
#include "tests/codecs/geos_print/printed.h"

namespace relicfs::geos {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

bool all_ink(size_t /*x*/, size_t /*y*/) {
  return true;
}

Printed in_font(unsigned id, unsigned size, const std::vector<std::string>& files,
                const std::string& text = "ax", std::string_view charset = "ascii") {
  test::TestInput input(build::convert(
      build::geowrite({{0, page(build::font_escape(id, size) + text, {0, 639, 0})}})));
  input.printing().with_charset(charset);
  for (const std::string& file : files) {
    input.near("geos-font", file);
  }
  return Printed(input);
}

TEST(FontSearch, TheNearestFontOfThatIdAndSizeWins) {
  const Printed printed = in_font(300, 12,
                                  {even_font(300, 18, 4, all_ink), even_font(301, 12, 5, all_ink),
                                   even_font(300, 12, 6, all_ink), even_font(300, 12, 7, all_ink)});
  EXPECT_EQ(printed.place("x").first, 6);
  EXPECT_THAT(printed.missing_fonts(), IsEmpty());
}

TEST(FontSearch, AFontThatCannotBeReadIsPassedOver) {
  const std::string font = even_font(300, 12, 6, all_ink);
  const Printed printed = in_font(300, 12, {"", font.substr(0, 600), font.substr(0, 800), font});
  EXPECT_EQ(printed.place("x").first, 6);
  EXPECT_THAT(printed.decoded.report.warnings(), IsEmpty());
}

class CountingShelf final : public Neighbours {
 public:
  std::optional<std::string> read(std::string_view /*name*/) const override { return std::nullopt; }
  void search(std::string_view /*format*/, const Found& found) const override {
    for (unsigned id = 198; id < 205; ++id) {
      ++offered;
      if (found(MemorySource(even_font(id, 12, 10, all_ink)))) {
        return;
      }
    }
  }

  mutable int offered = 0;
};

TEST(FontSearch, ItEndsWhenAllAreFoundAndIsMadeOnlyForPrinting) {
  const test::TestInput file(build::convert(build::geowrite({{0, page("a")}})));
  const Input plain = file.input();
  for (const bool printing : {false, true}) {
    const CountingShelf shelf;
    const Decoded decoded = decode_document(
        {plain.name, plain.source, plain.head, shelf, plain.container, plain.charset, printing});
    EXPECT_EQ(shelf.offered, printing ? 3 : 0);
    EXPECT_EQ(decoded.typesetter != nullptr, printing);
    EXPECT_EQ(decoded.metadata.get<Metadata::List>("missing_fonts") != nullptr, printing);
  }
}

TEST(FontSearch, AnUnknownFontBecomesBswAndIsNamedWithoutAWarning) {
  const Printed printed = in_font(300, 12, {}, "mx");
  EXPECT_EQ(printed.place("x"), Place(8, 8));
  EXPECT_THAT(printed.missing_fonts(), ElementsAre("font 300, size 12"));
  EXPECT_THAT(printed.decoded.report.warnings(), IsEmpty());
  EXPECT_EQ(in_font(1, 13, {}, "mx").place("x"), Place(8, 8));
}

TEST(FontSearch, AKnownFontKeepsItsMeasures) {
  const Printed university = in_font(1, 24, {}, "mx");
  EXPECT_EQ(university.place("x"), Place(18, 19));
  EXPECT_THAT(university.missing_fonts(), ElementsAre("University 24"));
  const Printed wide = in_font(128, 9, {}, "mx");
  EXPECT_EQ(wide.place("x"), Place(11, 8));
  EXPECT_THAT(wide.missing_fonts(), ElementsAre("BSW 128"));
}

TEST(FontSearch, ASystemFontIsMissedOnlyIfItsLettersAreSeen) {
  EXPECT_THAT(in_font(0, 9, {}).missing_fonts(), ElementsAre("BSW 9"));
  EXPECT_THAT(in_font(0, 9, {}, " \t\r").missing_fonts(), IsEmpty());
}

TEST(FontSearch, ACopyOfASystemFontIsKnownByItsWidths) {
  const auto& measured = find_metrics(kBsw, false)->widths;
  std::vector<size_t> widths(measured.begin(), measured.end());
  widths.push_back(0);
  const std::string copy =
      build::convert(build::font(444, {{9, build::font_record(9, widths, all_ink)}}));
  const Printed printed = in_font(0, 9, {even_font(0, 9, 4, all_ink), copy}, "a");
  EXPECT_THAT(printed.dots(0, 2, 6, 1), ElementsAre("#####."));
  EXPECT_THAT(printed.missing_fonts(), IsEmpty());
  EXPECT_THAT(in_font(0, 9, {copy}, "a", "german").missing_fonts(), ElementsAre("BSW 9"));
}

TEST(StandIns, NationalLettersAreTextAndHaveTheirOwnWidths) {
  EXPECT_EQ(in_font(0, 9, {}, "|x").place("x").first, 2);
  EXPECT_EQ(in_font(0, 9, {}, "|x", "german").place("x").first, 6);
  EXPECT_EQ(in_font(1, 24, {}, "|x", "german").place("x").first, 11);
  EXPECT_EQ(in_font(0, 9, {}, "Gr}~e @ 3 an a@b.de", "german").text(), "Grüße § 3 an a@b.de\n");
}

std::vector<const FontMetrics*> all_metrics() {
  std::vector<const FontMetrics*> all;
  for (unsigned word = 0; word <= font_word(129, 63); ++word) {
    if (const FontMetrics* metrics = find_metrics(static_cast<FontWord>(word), false)) {
      all.push_back(metrics);
    }
  }
  return all;
}

TEST(StandIns, EveryCharacterOfEveryFontHasInk) {
  ASSERT_GT(all_metrics().size(), 40U);
  for (const FontMetrics* font : all_metrics()) {
    for (size_t index = 1; index < kPrintableCodes; ++index) {
      const Dots dots =
          draw_stand_in(static_cast<char32_t>(' ' + index), font->widths[index], *font);
      EXPECT_GT(std::ranges::count(dots.ink(), 1), 0) << font->word << " " << index;
    }
  }
}

TEST(StandIns, EveryNationalLetterHasAShapeOfItsOwn) {
  const FontMetrics& font = *find_metrics(font_word(1, 24), false);
  std::set<char32_t> letters{'?'};
  for (const NationalSet& set : kNationalSets) {
    letters.insert(set.letters.begin(), set.letters.end());
  }
  std::set<std::vector<uint8_t>> shapes;
  for (const char32_t letter : letters) {
    EXPECT_TRUE(shapes.insert(draw_stand_in(letter, 14, font).ink()).second) << uint32_t{letter};
  }
}

TEST(StandIns, TheSystemFontsLettersDifferAndDoNotTouch) {
  for (const FontWord word : {kBsw, kBsw128}) {
    for (const bool is_german : {false, true}) {
      const FontMetrics& font = *find_metrics(word, is_german);
      std::set<std::vector<uint8_t>> shapes;
      for (char code = '!'; code <= '~'; ++code) {
        const size_t national = is_german ? NationalSet::kCodes.find(code) : std::string::npos;
        const char32_t character = national == std::string::npos
                                       ? static_cast<char32_t>(code)
                                       : find_national_set("german")->letters[national];
        const Dots dots =
            draw_stand_in(character, font.widths[static_cast<size_t>(code - ' ')], font);
        // A small "l" and a capital "I" are the same stroke where there is room for no more.
        EXPECT_TRUE(code == 'l' || shapes.insert(dots.ink()).second) << code;
        for (int y = 0; y < dots.height() && code != '_'; ++y) {
          EXPECT_FALSE(dots.at(dots.width() - 1, y)) << word << " " << code;
        }
      }
    }
  }
}

}  // namespace
}  // namespace relicfs::geos
