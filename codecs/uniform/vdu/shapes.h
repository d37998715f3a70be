#pragma once

// Each shape touches a pixel only once, which XOR and inversion rely on.

#include <cstdint>
#include <functional>
#include <initializer_list>

#include "codecs/uniform/vdu/canvas.h"

namespace relicfs::uniform {

struct LineStyle {
  bool omit_first = false;
  bool omit_last = false;
  // Eight steps, from the top bit.
  uint8_t dots = 0xFF;
  // How many steps of the pattern have gone by.
  unsigned phase = 0;
};

// Returns the phase at which a following line goes on.
unsigned draw_line(Canvas& canvas, Point from, Point to, const LineStyle& style, Ink ink);

void fill_convex(Canvas& canvas, std::initializer_list<Point> corners, Ink ink);

// Lengths are pixels.
struct Ellipse {
  Point centre;
  double half_width = 0;
  double half_height = 0;
  // How far the top lies to the right of the centre.
  double lean = 0;
};

enum class Paint { kOutline, kSolid };
using PixelTest = std::function<bool(Point)>;

// If there is a `part`, draws only the pixels that pass it.
void draw_ellipse(Canvas& canvas, const Ellipse& ellipse, Paint paint, Ink ink,
                  const PixelTest& part = {});

// A fill spreads over the pixels that are, or are not, of one colour.
struct FillRule {
  uint8_t colour = 0;
  bool over_colour = true;

  bool admits(uint8_t pixel) const { return (pixel == colour) == over_colour; }
};

enum class Spread { kRightwards, kBothWays };

void fill_along_row(Canvas& canvas, Point start, FillRule rule, Spread spread, Ink ink);
void flood(Canvas& canvas, Point start, FillRule rule, Ink ink);

}  // namespace relicfs::uniform
