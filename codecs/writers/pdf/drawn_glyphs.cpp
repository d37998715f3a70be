#include "codecs/writers/pdf/drawn_glyphs.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>

#include "codecs/writers/pdf/syntax.h"

namespace relicfs::pdf {
namespace {

// Paths on a grid of 50 thousandths, which is also the width of their lines. A capital letter is
// 14 high, and a minus sign lies at 5.
struct Sign {
  char32_t character = 0;
  std::string_view path;
  bool in_circle = false;
};

constexpr std::string_view kSignCircle =
    "14 5 m 14 8.3 11.3 11 8 11 c 4.7 11 2 8.3 2 5 c 2 1.7 4.7 -1 8 -1 c 11.3 -1 14 1.7 14 5 c S ";
constexpr std::string_view kSmallRing =
    "5.5 5 m 5.5 8.3 10.5 8.3 10.5 5 c 10.5 1.7 5.5 1.7 5.5 5 c S";
constexpr std::string_view kUnknownSign = "3 .5 10 13 re S";

constexpr auto kSigns = std::to_array<Sign>({
    {U'‖', "6 -3 m 6 14 l 10 -3 m 10 14 l S"},
    {U'ℂ', "13 11 m 10 16 2 14 2 7 c 2 0 10 -2 13 3 c 5 1.5 m 5 12.5 l S"},
    {U'℅', "6 13 m 1 15 1 6 6 8 c 3 0 m 13 14 l 9 3 m 9 7 14 7 14 3 c 14 -1 9 -1 9 3 c S"},
    {U'ℝ', "3 0 m 3 13 l 8 13 l 13 13 13 7 8 7 c 13 0 l 5.5 0 m 5.5 13 l 5.5 7 m 8 7 l S"},
    {U'↖', "13 0 m 3 10 l 3 6 m 3 10 l 7 10 l S"},
    {U'↗', "3 0 m 13 10 l 13 6 m 13 10 l 9 10 l S"},
    {U'↘', "3 10 m 13 0 l 13 4 m 13 0 l 9 0 l S"},
    {U'↙', "13 10 m 3 0 l 3 4 m 3 0 l 7 0 l S"},
    {U'↝', "1 5 m 5 12 6 0 10 5 c 15 5 l 12 8 m 15 5 l 12 2 l S"},
    {U'↪', "4 10 m 0 10 0 5 4 5 c 15 5 l 12 8 m 15 5 l 12 2 l S"},
    {U'↴', "2 11 m 10 11 l 10 0 l 7 3 m 10 0 l 13 3 l S"},
    {U'⇄', "2 8 m 14 8 l 12 10 m 14 8 l 12 6 l 14 2 m 2 2 l 4 4 m 2 2 l 4 0 l S"},
    {U'⇋', "14 7 m 2 7 l 5 10 l 2 3 m 14 3 l 11 0 l S"},
    {U'∓', "3 11 m 13 11 l 3 5 m 13 5 l 8 0 m 8 9 l S"},
    {U'∘', kSmallRing},
    {U'∮', "5 -3 m 11 -5 5 17 11 15 c 5 6 m 5 10 11 10 11 6 c 11 2 5 2 5 6 c S"},
    {U'∵', "3 8 2 2 re 11 8 2 2 re 7 0 2 2 re f"},
    {U'≃', "2 7 m 6 12 10 3 14 8 c 2 3 m 14 3 l S"},
    {U'≐', "2 7 m 14 7 l 2 3 m 14 3 l S 7 9 2 2 re f"},
    {U'≪', "9 10 m 2 5 l 9 0 l 14 10 m 7 5 l 14 0 l S"},
    {U'≫', "7 10 m 14 5 l 7 0 l 2 10 m 9 5 l 2 0 l S"},
    {U'⊅', "2 9 m 9 9 l 15 9 15 1 9 1 c 2 1 l 5 -2 m 11 12 l S"},
    {U'⊖', "2 5 m 14 5 l S", true},
    {U'⊘', "3.8 .8 m 12.2 9.2 l S", true},
    {U'⊢', "3 0 m 3 12 l 3 6 m 14 6 l S"},
    {U'⊣', "13 0 m 13 12 l 13 6 m 2 6 l S"},
    {U'⊨', "3 0 m 3 12 l 3 8 m 14 8 l 3 4 m 14 4 l S"},
    {U'⌈', "6 -3 m 6 14 l 12 14 l S"},
    {U'⌉', "10 -3 m 10 14 l 4 14 l S"},
    {U'⌊', "6 14 m 6 -3 l 12 -3 l S"},
    {U'⌋', "10 14 m 10 -3 l 4 -3 l S"},
    {U'⌾', kSmallRing, true},
    {U'□', "3 .5 10 10 re S"},
    {U'▮', "4 0 8 13 re f"},
    {U'△', "2 .5 m 14 .5 l 8 11 l s"},
    {U'▶', "3 0 m 14 5 l 3 10 l f"},
    {U'◇', "2 5 m 8 11 l 14 5 l 8 -1 l s"},
    {U'○', "", true},
    {U'◦', kSmallRing},
    {U'★', "8 13 m 12.1 .3 l 1.3 8.2 l 14.7 8.2 l 3.9 .3 l f"},
    {U'⤸', "6 14 m 13 11 13 4 6 0 c 7 4 m 6 0 l 10 0 l S"},
    {U'⦂', "6 9 m 6 12 10 12 10 9 c 10 6 6 6 6 9 c 6 2 m 6 5 10 5 10 2 c 10 -1 6 -1 6 2 c S"},
});

}  // namespace

// A rectangle for each run of dots, as high as the run repeats. Image masks would be no smaller,
// and poppler spaces them unevenly.
GlyphDrawing draw_cell(const GlyphCell& cell) {
  const auto width = static_cast<size_t>(std::max(cell.width, 0));
  const size_t height = width == 0 ? 0 : cell.dots.size() / width;
  const auto ink = [&](size_t x, size_t y) { return x < width && cell.dots[(y * width) + x] != 0; };
  const auto starts_run = [&](size_t x, size_t y) { return ink(x, y) && !ink(x - 1, y); };
  // Zero where no run starts.
  const auto run_length = [&](size_t x, size_t y) {
    size_t length = 0;
    if (y < height && starts_run(x, y)) {
      while (ink(x + length, y)) {
        ++length;
      }
    }
    return length;
  };
  GlyphDrawing drawing{.left = cell.left,
                       .bottom = -cell.top - static_cast<int32_t>(height),
                       .right = cell.left + static_cast<int32_t>(width),
                       .top = -cell.top};
  for (size_t y = 0; y < height; ++y) {
    for (size_t x = 0; x < width; ++x) {
      const size_t length = run_length(x, y);
      if (length == 0 || run_length(x, y - 1) == length) {
        continue;
      }
      size_t below = y + 1;
      while (run_length(x, below) == length) {
        ++below;
      }
      append_operation(drawing.operations, "re", drawing.left + static_cast<int32_t>(x),
                       drawing.top - static_cast<int32_t>(below), length, below - y);
    }
  }
  if (!drawing.operations.empty()) {
    drawing.operations += 'f';
  }
  return drawing;
}

GlyphDrawing draw_sign(char32_t character) {
  const auto* found = std::ranges::find(kSigns, character, &Sign::character);
  const Sign sign = found == kSigns.end() ? Sign{.path = kUnknownSign} : *found;
  return {.left = 0,
          .bottom = -250,
          .right = kSignWidth,
          .top = 850,
          .operations = fmt::format("50 0 0 50 0 0 cm 1 w 1 J 1 j [] 0 d {}{}",
                                    sign.in_circle ? kSignCircle : "", sign.path)};
}

}  // namespace relicfs::pdf
