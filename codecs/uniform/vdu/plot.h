#pragma once

// The PLOT command, VDU 25.

#include <array>
#include <cstdint>

#include "codecs/uniform/sprite/sprite.h"
#include "codecs/uniform/vdu/canvas.h"

namespace relicfs::uniform {

struct Pen {
  unsigned action = Ink::kSet;
  uint8_t colour = 0;

  Ink ink() const { return Ink::of(action, colour); }
};

// Points are OS units from the corner of the screen.
struct GraphicsState {
  Point origin;
  // The last three points, oldest first. The last is the graphics cursor.
  std::array<Point, 3> points;
  uint8_t dots = 0xAA;
  unsigned dot_phase = 0;
  const Sprite* sprite = nullptr;

  Point& cursor() { return points.back(); }
};

// Coordinates have 16 bits, and wrap.
Point moved(Point point, Point by);

// False if the command needs a sprite and there is none.
bool plot(Canvas& canvas, GraphicsState& state, uint8_t code, Point given, Pen foreground,
          Pen background);

}  // namespace relicfs::uniform
