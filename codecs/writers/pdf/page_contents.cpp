#include "codecs/writers/pdf/page_contents.h"

#include <fmt/format.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <numbers>
#include <optional>
#include <utility>

#include "codecs/writers/pdf/syntax.h"

namespace relicfs::pdf {
namespace {

// In thousandths of the size: how far rounded widths may carry a glyph before it is put right.
constexpr double kMostDrift = 4;

// Works in the printout's units, from the foot of the sheet.
class PagePainter {
 public:
  PagePainter(const Printout& printout, const Sheet& sheet, Fonts& fonts, Pictures& pictures)
      : height_(sheet.height),
        fonts_(fonts),
        pictures_(pictures),
        out_(fmt::format("{0:.8f} 0 0 {0:.8f} 0 0 cm\n", printout.points_per_unit)) {}

  void paint(const GlyphRun& run) {
    if (run.glyphs.empty()) {
      return;
    }
    set_colour(run.colour);
    if (!std::exchange(in_text_, true)) {
      out_ += "BT\n";
    }
    move_to_start(run);
    double pen = 0;
    reader_pen_ = 0;
    for (const PlacedGlyph& placed : run.glyphs) {
      for (const GlyphPiece& piece : fonts_.pieces_of(run.font, placed.glyph)) {
        show(piece, pen + piece.offset);
      }
      pen += placed.advance;
    }
    end_glyphs();
  }

  void paint(const PrintedRule& rule) {
    const SheetArea& area = rule.area;
    end_text();
    set_colour(rule.colour);
    append_operation(out_, "re f", area.left, foot_of(area), area.width, area.height);
  }

  void paint(const PrintedShape& shape) {
    using Kind = PrintedShape::Step::Kind;
    if (shape.steps.empty()) {
      return;
    }
    end_text();
    set_colour(shape.colour);
    for (const auto& [kind, to, leaving, arriving] : shape.steps) {
      if (kind == Kind::kCurve) {
        append_operation(out_, "c", leaving.x, height_ - leaving.y, arriving.x,
                         height_ - arriving.y, to.x, height_ - to.y);
      } else {
        append_operation(out_, kind == Kind::kMove ? "m" : "l", to.x, height_ - to.y);
      }
    }
    out_ += "f*\n";
  }

  void paint(const PrintedPicture& use) {
    const SheetArea& area = use.area;
    if (area.width <= 0 || area.height <= 0) {
      return;
    }
    end_text();
    out_ += "q ";
    append_operation(out_, "cm", area.width, 0, 0, area.height, area.left, foot_of(area));
    out_ += pictures_.painting_of(use);
    out_ += "Q\n";
  }

  std::string finish() {
    end_text();
    return std::move(out_);
  }

 private:
  double foot_of(const SheetArea& area) const { return height_ - area.top - area.height; }

  // For lines too, since signs are drawn with them.
  void set_colour(Colour colour) {
    if (std::exchange(colour_, colour) != colour) {
      fmt::format_to(std::back_inserter(out_),
                     "{0:.4f} {1:.4f} {2:.4f} rg {0:.4f} {1:.4f} {2:.4f} RG\n", colour.red / 255.0,
                     colour.green / 255.0, colour.blue / 255.0);
    }
  }

  void move_to_start(const GlyphRun& run) {
    if (run.angle == 0) {
      append_operation(out_, "Tm", 1, 0, 0, 1, run.x, height_ - run.y + run.rise);
      return;
    }
    const double cosine = std::cos(run.angle * std::numbers::pi / 180);
    const double sine = std::sin(run.angle * std::numbers::pi / 180);
    fmt::format_to(std::back_inserter(out_), "{0:.5f} {1:.5f} {2:.5f} {0:.5f} ", cosine, sine,
                   -sine);
    append_operation(out_, "Tm", run.x - (run.rise * sine), height_ - run.y + (run.rise * cosine));
  }

  void set_font(size_t index) {
    const SimpleFont& font = fonts_.simple_font(index);
    end_glyphs();
    fmt::format_to(std::back_inserter(out_), "/F{} {} Tf\n", index, font.size);
    if (std::exchange(stretch_, font.stretch) != font.stretch) {
      append_operation(out_, "Tz", stretch_);
    }
    font_ = index;
    thousandth_ = font.size * (stretch_ / 100.0) / 1000;
  }

  void show(const GlyphPiece& piece, double place) {
    if (font_ != piece.font) {
      set_font(piece.font);
    }
    if (!std::exchange(in_glyphs_, true)) {
      out_ += "[(";
    }
    if (std::abs(reader_pen_ - place) > kMostDrift * thousandth_) {
      const double back = std::round((reader_pen_ - place) / thousandth_);
      out_ += ')';
      append_number(out_, back);
      out_.back() = '(';
      reader_pen_ -= back * thousandth_;
    }
    append_string_byte(out_, piece.code);
    reader_pen_ += piece.width;
  }

  void end_glyphs() {
    if (std::exchange(in_glyphs_, false)) {
      out_ += ")]TJ\n";
    }
  }

  void end_text() {
    if (std::exchange(in_text_, false)) {
      out_ += "ET\n";
    }
  }

  double height_;
  Fonts& fonts_;
  Pictures& pictures_;
  std::string out_;

  // The state that a reader is in.
  Colour colour_;
  std::optional<size_t> font_;
  int32_t stretch_ = 100;
  // Of the size, as stretched.
  double thousandth_ = 1;
  // From the run's start.
  double reader_pen_ = 0;
  bool in_text_ = false;
  bool in_glyphs_ = false;
};

}  // namespace

std::string page_contents(const Printout& printout, const Sheet& sheet, Fonts& fonts,
                          Pictures& pictures) {
  PagePainter painter(printout, sheet, fonts, pictures);
  for (const Mark& mark : sheet.marks) {
    std::visit([&](const auto& each) { painter.paint(each); }, mark);
  }
  return painter.finish();
}

}  // namespace relicfs::pdf
