#include "codecs/uniform/vdu/plot.h"

#include <cmath>
#include <cstdlib>

#include "codecs/uniform/vdu/shapes.h"

namespace relicfs::uniform {
namespace {

enum PlotShape : uint8_t {
  kPoint = 64,
  kRowOverBackground = 72,
  kTriangle = 80,
  kRightToBackground = 88,
  kRectangle = 96,
  kRowToForeground = 104,
  kParallelogram = 112,
  kRightOverForeground = 120,
  kFloodOverBackground = 128,
  kFloodToForeground = 136,
  kCircle = 144,
  kDisc = 152,
  kArc = 160,
  kSegment = 168,
  kSector = 176,
  kMoveBlock = 184,
  kEllipseOutline = 192,
  kEllipseSolid = 200,
  kSprite = 232,
};

enum PlotEffect : uint8_t { kMoveOnly, kInForeground, kInverted, kInBackground };

constexpr unsigned kShapeBits = 0xF8;
constexpr unsigned kEffectBits = 3;
constexpr unsigned kAbsolute = 4;
constexpr unsigned kOmitLast = 8;
constexpr unsigned kDotted = 16;
constexpr unsigned kOmitFirst = 32;
constexpr unsigned kActionUsesMask = 8;

// One command, with its three points in pixels.
class Plotter {
 public:
  Plotter(Canvas& canvas, const GraphicsState& state, Pen pen)
      : canvas_(canvas),
        a_(canvas.to_pixels(state.points[0])),
        b_(canvas.to_pixels(state.points[1])),
        c_(canvas.to_pixels(state.points[2])),
        pen_(pen) {}

  void line(unsigned code, GraphicsState& state) {
    const bool dotted = (code & kDotted) != 0;
    const bool omit_first = (code & kOmitFirst) != 0;
    const LineStyle style{.omit_first = omit_first,
                          .omit_last = (code & kOmitLast) != 0,
                          .dots = dotted ? state.dots : uint8_t{0xFF},
                          .phase = omit_first ? state.dot_phase : 0};
    const unsigned phase = draw_line(canvas_, b_, c_, style, pen_.ink());
    state.dot_phase = dotted ? phase : state.dot_phase;
  }

  void shape(unsigned code, uint8_t foreground, uint8_t background) {
    const Ink ink = pen_.ink();
    switch (code & kShapeBits) {
      case kPoint:
        return canvas_.plot(c_, ink);
      case kRowOverBackground:
        return fill_along_row(canvas_, c_, {background, true}, Spread::kBothWays, ink);
      case kRowToForeground:
        return fill_along_row(canvas_, c_, {foreground, false}, Spread::kBothWays, ink);
      case kRightToBackground:
        return fill_along_row(canvas_, c_, {background, false}, Spread::kRightwards, ink);
      case kRightOverForeground:
        return fill_along_row(canvas_, c_, {foreground, true}, Spread::kRightwards, ink);
      case kTriangle:
        return fill_convex(canvas_, {a_, b_, c_}, ink);
      case kRectangle:
        return canvas_.fill(Box::between(b_, c_), ink);
      case kParallelogram:
        return fill_convex(canvas_, {a_, b_, c_, {a_.x - b_.x + c_.x, a_.y - b_.y + c_.y}}, ink);
      case kFloodOverBackground:
        return flood(canvas_, c_, {background, true}, ink);
      case kFloodToForeground:
        return flood(canvas_, c_, {foreground, false}, ink);
      case kCircle:
        return draw_ellipse(canvas_, circle(b_, c_), Paint::kOutline, ink);
      case kDisc:
        return draw_ellipse(canvas_, circle(b_, c_), Paint::kSolid, ink);
      case kArc:
        return draw_ellipse(canvas_, circle(a_, b_), Paint::kOutline, ink, within_angle());
      case kSegment:
        return draw_ellipse(canvas_, circle(a_, b_), Paint::kSolid, ink, beyond_chord());
      case kSector:
        return draw_ellipse(canvas_, circle(a_, b_), Paint::kSolid, ink, within_angle());
      case kMoveBlock:
        return move_block((code & kEffectBits) == kInForeground, background);
      case kEllipseOutline:
        return draw_ellipse(canvas_, ellipse(), Paint::kOutline, ink);
      case kEllipseSolid:
        return draw_ellipse(canvas_, ellipse(), Paint::kSolid, ink);
      default:
        return;
    }
  }

  void sprite(const Sprite& source, bool mask_only) {
    const Image& image = source.image;
    const bool masked = !image.mask.empty() && (mask_only || (pen_.action & kActionUsesMask) != 0);
    const Point top_left{c_.x, c_.y + canvas_.pixels_down(image.height, source.pixel) - 1};
    canvas_.stamp(top_left, image.width, image.height, source.pixel, [&](size_t x, size_t y) {
      if (masked && image.mask[(y * image.width) + x] == 0) {
        return kNoInk;
      }
      return mask_only ? pen_.ink() : Ink::of(pen_.action, image.at(x, y));
    });
  }

 private:
  // In OS units, because pixels need not be square.
  struct Vector {
    double x = 0;
    double y = 0;

    double length() const { return std::sqrt((x * x) + (y * y)); }
    // Above zero if `other` points to the left of this.
    double turn_to(Vector other) const { return (x * other.y) - (y * other.x); }
  };

  Vector vector(Point from, Point to) const {
    return {static_cast<double>(to.x - from.x) * canvas_.pixel().width,
            static_cast<double>(to.y - from.y) * canvas_.pixel().height};
  }

  Ellipse circle(Point centre, Point on_edge) const {
    const double radius = vector(centre, on_edge).length();
    return {centre, radius / canvas_.pixel().width, radius / canvas_.pixel().height};
  }

  Ellipse ellipse() const {
    return {.centre = a_,
            .half_width = static_cast<double>(std::abs(b_.x - a_.x)),
            .half_height = static_cast<double>(std::abs(c_.y - a_.y)),
            .lean = static_cast<double>(c_.y < a_.y ? a_.x - c_.x : c_.x - a_.x)};
  }

  PixelTest within_angle() const {
    return [this, start = vector(a_, b_), end = vector(a_, c_)](Point point) {
      const Vector to_point = vector(a_, point);
      const bool after_start = start.turn_to(to_point) >= 0;
      const bool before_end = to_point.turn_to(end) >= 0;
      return start.turn_to(end) > 0 ? after_start && before_end : after_start || before_end;
    };
  }

  PixelTest beyond_chord() const {
    const Vector start = vector(a_, b_);
    const Vector towards = vector(a_, c_);
    const double scale = towards.length() > 0 ? start.length() / towards.length() : 0;
    const Vector chord{(towards.x * scale) - start.x, (towards.y * scale) - start.y};
    return [this, chord](Point point) { return chord.turn_to(vector(b_, point)) <= 0; };
  }

  void move_block(bool erase, uint8_t background) {
    const Box block = Box::between(a_, b_);
    const Box seen = block.within(canvas_.bounds());
    const Image image = canvas_.copy(seen);
    if (erase) {
      canvas_.fill(block, Ink::of(Ink::kSet, background));
    }
    canvas_.stamp({c_.x + seen.left - block.left, c_.y + seen.top - block.bottom}, image.width,
                  image.height, canvas_.pixel(),
                  [&](size_t x, size_t y) { return Ink::of(Ink::kSet, image.at(x, y)); });
  }

  Canvas& canvas_;
  Point a_;
  Point b_;
  Point c_;
  Pen pen_;
};

}  // namespace

Point moved(Point point, Point by) {
  return {static_cast<int16_t>(point.x + by.x), static_cast<int16_t>(point.y + by.y)};
}

bool plot(Canvas& canvas, GraphicsState& state, uint8_t code, Point given, Pen foreground,
          Pen background) {
  const Point target = moved((code & kAbsolute) != 0 ? state.origin : state.cursor(), given);
  state.points = {state.points[1], state.points[2], target};
  const unsigned effect = code & kEffectBits;
  if (effect == kMoveOnly) {
    return true;
  }
  const Pen inverting{.action = Ink::kInvert | (foreground.action & kActionUsesMask)};
  const std::array pens = {foreground, inverting, background};
  Plotter plotter(canvas, state, pens[effect - kInForeground]);
  if (code < kPoint) {
    plotter.line(code, state);
  } else if ((code & kShapeBits) != kSprite) {
    plotter.shape(code, foreground.colour, background.colour);
  } else if (state.sprite == nullptr) {
    return false;
  } else {
    plotter.sprite(*state.sprite, effect == kInBackground);
  }
  return true;
}

}  // namespace relicfs::uniform
