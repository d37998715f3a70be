#include "codecs/writers/pdf.h"

#include <gmock/gmock.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <future>
#include <regex>
#include <vector>

#include "codecs/writers/sheet_png.h"
#include "tests/codecs/printing/printouts.h"

namespace relicfs::test {
namespace {

using testing::HasSubstr;
using testing::Not;

// Asks poppler and MuPDF what a PDF holds.
class Pdf : public testing::Test {
 protected:
  void SetUp() override {
    std::string pattern = std::filesystem::temp_directory_path() / "relicfs-pdf-XXXXXX";
    ASSERT_NE(mkdtemp(pattern.data()), nullptr);
    folder_ = pattern;
  }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  void save(const Printout& printout, const PdfFacts& facts = {}) {
    std::ofstream(folder_ / "a.pdf", std::ios::binary) << write_pdf(printout, facts);
    EXPECT_THAT(run("qpdf --check a.pdf"), HasSubstr("No syntax or stream encoding errors"));
  }

  // What it prints, on either stream.
  std::string run(const std::string& command) const {
    const std::string line = "cd '" + folder_.string() + "' && (" + command + ") 2>&1";
    FILE* pipe = popen(line.c_str(), "r");  // NOLINT(bugprone-command-processor)
    std::string output;
    for (int byte = 0; (byte = std::fgetc(pipe)) != EOF;) {
      output += static_cast<char>(byte);
    }
    EXPECT_EQ(pclose(pipe), 0) << command << ": " << output;
    return output;
  }

  std::string text() const { return run("pdftotext -raw -nopgbrk a.pdf -"); }

  // The red, green and blue of a page that is drawn with so many pixels for each point.
  std::string pixels(int scale, size_t count) const {
    const std::string picture = run("mutool draw -q -r " + std::to_string(72 * scale) +
                                    " -o a.ppm a.pdf 2>/dev/null && cat a.ppm");
    return picture.substr(picture.size() - (3 * count));
  }

 private:
  std::filesystem::path folder_;
};

Printout many_cells() {
  Printout printout{.is_dot_matrix = true, .fonts = {{.size = 3}}, .sheets = {{1210, 9}}};
  GlyphRun run{.x = 2, .y = 5};
  for (uint16_t glyph = 0; glyph < 300; ++glyph) {
    GlyphCell cell{.left = -1, .top = -2, .width = 3};
    for (unsigned bit = 0; bit < 9; ++bit) {
      cell.dots.push_back(glyph >> bit & 1U);
    }
    printout.fonts[0].glyphs.push_back({glyph % 2 == 0 ? "a" : "ü", 4, cell});
    run.glyphs.push_back({glyph, 4});
  }
  printout.sheets[0].marks = {run};
  return printout;
}

TEST_F(Pdf, HasItsTitleAuthorDateAndLanguage) {
  Printout printout = blank_printout();
  printout.title = "Grüße (1) \\ >>";
  printout.author = "Ada";
  printout.language = "de";
  save(printout, {.file_name = "unused", .date = 584'198'160});
  const std::string facts = run("pdfinfo -enc UTF-8 -isodates a.pdf");
  EXPECT_THAT(facts, HasSubstr(" Grüße (1) \\ >>\n"));
  EXPECT_THAT(facts, HasSubstr(" Ada\n"));
  EXPECT_THAT(facts, HasSubstr(" 1988-07-06T13:16:00Z\n"));
  EXPECT_THAT(run("qpdf --json a.pdf"), HasSubstr(R"("/Lang": "u:de")"));
}

TEST_F(Pdf, WithoutSheetsIsABlankPageNamedAfterItsFile) {
  save({.points_per_unit = 0.9}, {.file_name = "caf\xE9"});
  const std::string facts = run("pdfinfo -enc UTF-8 a.pdf");
  EXPECT_THAT(facts, HasSubstr(" caf\uFFFD\n"));
  EXPECT_THAT(facts, HasSubstr("612 x 792"));
  EXPECT_THAT(facts, Not(HasSubstr("Date")));
}

TEST_F(Pdf, KeepsEveryCharacterSearchable) {
  const std::string line = "(a\\b)é—−←αΣ∓★\uFFFD𝄞";
  Printout printout = blank_printout();
  put_text(printout, 50, 50, line, 6);
  put_text(printout, 50, 90, "o*ce");
  printout.fonts[0].glyphs.end()[-3].text = "ffi";
  save(printout);
  EXPECT_EQ(text(), line + "\noffice\n");
  EXPECT_THAT(run("mutool draw -q -F txt a.pdf"), HasSubstr(line));
}

TEST_F(Pdf, PutsEachWordWhereThePenIs) {
  Printout printout = blank_printout(353);
  printout.points_per_unit = 0.025;
  printout.sheets = {{24000, 4000}};
  put_text(printout, 400, 2000, std::string(99, 'e') + " end", 157).glyphs[99].advance = 457;
  save(printout);
  const std::string words = run("pdftotext -bbox a.pdf -");
  std::smatch end;
  ASSERT_TRUE(std::regex_search(words, end, std::regex(R"re(xMin="([0-9.]+)".*>end<)re"))) << words;
  EXPECT_NEAR(std::stod(end[1]), (400 + (99 * 157) + 457) * 0.025, 0.05);
}

TEST_F(Pdf, DrawsMoreCellsThanAFontHoldsDotForDot) {
  constexpr size_t kScale = 4;
  const Printout printout = many_cells();
  save(printout);
  const Image wanted = draw_sheet(printout, 0);
  const std::string drawn = pixels(kScale, wanted.pixels.size() * kScale * kScale);
  std::vector<uint8_t> ink;
  for (size_t y = kScale / 2; y < wanted.height * kScale; y += kScale) {
    for (size_t x = kScale / 2; x < wanted.width * kScale; x += kScale) {
      ink.push_back(static_cast<uint8_t>(drawn[3 * ((y * wanted.width * kScale) + x)]) < 128);
    }
  }
  EXPECT_EQ(ink, wanted.pixels);
  EXPECT_THAT(text(), HasSubstr("aüaüaü"));
}

TEST_F(Pdf, PaintsRulesShapesAndPicturesInOrder) {
  using Kind = PrintedShape::Step::Kind;
  constexpr Colour kWhite = Colour::from_rgb(0xFFFFFF);
  Printout printout{.sheets = {{8, 2}}};
  printout.pictures = {{2, 1, {kWhite, Colour{}}, {0, 1}},
                       {2, 1, {kWhite, Colour::from_rgb(0x00FF00)}, {0, 1}}};
  const PrintedShape square{
      {{Kind::kMove, {7, 1}}, {Kind::kLine, {8, 1}}, {Kind::kLine, {8, 2}}, {Kind::kLine, {7, 2}}},
      Colour::from_rgb(0x0000FF)};
  printout.sheets[0].marks = {PrintedRule{{0, 0, 8, 1}, Colour::from_rgb(0xFF0000)},
                              PrintedPicture{0, {0, 0, 2, 1}, true},
                              PrintedPicture{0, {2, 0, 2, 1}, false},
                              PrintedPicture{1, {4, 0, 2, 1}, true},
                              PrintedPicture{1, {6, 0, 2, 1}, false},
                              square};
  save(printout);
  const std::string drawn = pixels(1, 16);
  std::string colours;
  for (size_t at = 0; at < drawn.size(); at += 3) {
    const auto is_lit = [&](size_t primary) { return drawn[at + primary] == '\xFF' ? 1 : 0; };
    colours += std::string_view("krgybmcw").at(is_lit(0) + (2 * is_lit(1)) + (4 * is_lit(2)));
  }
  EXPECT_EQ(colours,
            "wkrkwgrk"
            "wwwwwwwb");
}

TEST_F(Pdf, IsTheSameFromEveryThread) {
  const Printout printout = many_cells();
  std::vector<std::future<std::string>> copies(4);
  for (std::future<std::string>& copy : copies) {
    copy = std::async(std::launch::async, [&] { return write_pdf(printout, {}); });
  }
  const std::string first = write_pdf(printout, {});
  for (std::future<std::string>& copy : copies) {
    EXPECT_EQ(copy.get(), first);
  }
}

}  // namespace
}  // namespace relicfs::test
