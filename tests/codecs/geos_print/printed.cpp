#include "tests/codecs/geos_print/printed.h"

#include <algorithm>
#include <variant>

#include "codecs/geos/formats.h"
#include "codecs/writers/sheet_png.h"
#include "codecs/writers/sheet_text.h"

namespace relicfs::geos {
namespace {

constexpr unsigned kBlocksId = 200;
constexpr unsigned kTallBlocksId = 201;
constexpr unsigned kStrokesId = 202;

bool solid(size_t /*x*/, size_t /*y*/) {
  return true;
}

Decoded decode_with_test_fonts(const build::File& file, std::string_view charset) {
  static const std::vector<std::string> fonts{
      even_font(kBlocksId, 12, 10, solid), even_font(kTallBlocksId, 24, 10, solid),
      even_font(kStrokesId, 6, 3, [](size_t x, size_t y) { return x == 1 && y >= 1 && y <= 3; })};
  test::TestInput input(build::convert(file));
  input.printing().with_charset(charset);
  for (const std::string& font : fonts) {
    input.near("geos-font", font);
  }
  return decode_document(input.input());
}

}  // namespace

std::string even_font(unsigned id, unsigned size, size_t width, const build::Ink& ink) {
  const std::string record = build::font_record(
      size, std::vector<size_t>(96, width), [&](size_t x, size_t y) { return ink(x % width, y); });
  return build::convert(build::font(id, {{size, record}}));
}

std::string blocks(unsigned style) {
  return build::font_escape(kBlocksId, 12, style);
}

std::string tall_blocks(unsigned style) {
  return build::font_escape(kTallBlocksId, 24, style);
}

std::string strokes(unsigned style) {
  return build::font_escape(kStrokesId, 6, style);
}

std::string page(std::string_view text, build::RulerEscape ruler) {
  ruler.flags |= 0x10U;
  return ruler.bytes() + blocks() + std::string(text);
}

Decoded decode_document(const Input& input) {
  return std::ranges::find(formats(), "geowrite", &Format::name)->decode(input);
}

Printed::Printed(const build::File& file, std::string_view charset)
    : decoded(decode_with_test_fonts(file, charset)), printout(decoded.typesetter->typeset()) {}

Printed::Printed(const test::TestInput& input)
    : decoded(decode_document(input.input())), printout(decoded.typesetter->typeset()) {}

std::string Printed::text(size_t sheet) const {
  return write_sheet_text(printout, sheet);
}

std::vector<Place> Printed::places(std::string_view character, size_t sheet) const {
  std::vector<Place> found;
  for (const Mark& mark : printout.sheets.at(sheet).marks) {
    if (const auto* run = std::get_if<GlyphRun>(&mark)) {
      int x = run->x;
      for (const PlacedGlyph& placed : run->glyphs) {
        if (printout.fonts.at(run->font).glyphs.at(placed.glyph).text == character) {
          found.emplace_back(x, run->y - run->rise - 1);
        }
        x += placed.advance;
      }
    }
  }
  return found;
}

std::vector<std::string> Printed::dots(size_t left, size_t top, size_t width, size_t height) const {
  const Image image = draw_sheet(printout, 0);
  std::vector<std::string> rows(height);
  for (size_t y = 0; y < height; ++y) {
    for (size_t x = 0; x < width; ++x) {
      rows[y] += image.at(left + x, top + y) != 0 ? '#' : '.';
    }
  }
  return rows;
}

std::vector<std::string> Printed::missing_fonts() const {
  return *decoded.metadata.get<Metadata::List>("missing_fonts");
}

}  // namespace relicfs::geos
