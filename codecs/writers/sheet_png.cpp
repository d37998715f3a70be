#include "codecs/writers/sheet_png.h"

#include <algorithm>
#include <cstdint>

#include "codecs/support/overloaded.h"
#include "codecs/writers/png.h"

namespace relicfs {
namespace {

bool takes_ink(Colour colour) {
  constexpr int kMiddleGrey = 3 * 128;
  return colour.red + colour.green + colour.blue < kMiddleGrey;
}

class DotSheet {
 public:
  DotSheet(const Printout& printout, const Sheet& sheet) : printout_(printout) {
    image_.width = static_cast<size_t>(sheet.width);
    image_.height = static_cast<size_t>(sheet.height);
    image_.palette = {Colour::from_rgb(0xFFFFFF), Colour{}};
    image_.pixels.resize(image_.width * image_.height);
  }

  void draw(const GlyphRun& run) {
    const PrintFont& font = printout_.fonts.at(run.font);
    int64_t pen = run.x;
    for (const PlacedGlyph& placed : run.glyphs) {
      draw(font.glyphs.at(placed.glyph).cell, pen, int64_t{run.y} - run.rise);
      pen += placed.advance;
    }
  }

  void draw(const PrintedRule& rule) {
    const SheetArea& area = rule.area;
    each_dot(area.left, area.top, area.width, area.height,
             [ink = takes_ink(rule.colour)](uint8_t& dot, int64_t, int64_t) { dot = ink; });
  }

  void draw(const PrintedPicture& use) {
    const Image& picture = printout_.pictures.at(use.picture);
    const SheetArea& area = use.area;
    const auto scaled = [](int64_t place, size_t stored, int32_t shown) {
      return static_cast<size_t>(place * static_cast<int64_t>(stored) / shown);
    };
    each_dot(area.left, area.top, area.width, area.height, [&](uint8_t& dot, int64_t x, int64_t y) {
      const uint8_t pixel =
          picture.at(scaled(x, picture.width, area.width), scaled(y, picture.height, area.height));
      dot = takes_ink(picture.palette[pixel]) || (!use.opaque && dot != 0);
    });
  }

  Image finish() { return std::move(image_); }

 private:
  void draw(const GlyphCell& cell, int64_t pen, int64_t baseline) {
    if (cell.width > 0) {
      each_dot(pen + cell.left, baseline + cell.top, cell.width, std::ssize(cell.dots) / cell.width,
               [&](uint8_t& dot, int64_t x, int64_t y) {
                 dot = dot != 0 || cell.dots[static_cast<size_t>((y * cell.width) + x)] != 0;
               });
    }
  }

  // Visits those dots of a rectangle that are on the sheet, with their places in the rectangle.
  template <typename Visit>
  void each_dot(int64_t left, int64_t top, int64_t width, int64_t height, const Visit& visit) {
    const int64_t right = std::min(left + width, static_cast<int64_t>(image_.width));
    const int64_t bottom = std::min(top + height, static_cast<int64_t>(image_.height));
    for (int64_t y = std::max<int64_t>(top, 0); y < bottom; ++y) {
      for (int64_t x = std::max<int64_t>(left, 0); x < right; ++x) {
        visit(image_.at(static_cast<size_t>(x), static_cast<size_t>(y)), x - left, y - top);
      }
    }
  }

  const Printout& printout_;
  Image image_;
};

}  // namespace

Image draw_sheet(const Printout& printout, size_t sheet) {
  DotSheet dots(printout, printout.sheets.at(sheet));
  for (const Mark& mark : printout.sheets[sheet].marks) {
    std::visit(Overloaded{[](const PrintedShape&) {}, [&](const auto& each) { dots.draw(each); }},
               mark);
  }
  return dots.finish();
}

std::string write_sheet_png(const Printout& printout, size_t sheet) {
  return write_png(draw_sheet(printout, sheet));
}

}  // namespace relicfs
