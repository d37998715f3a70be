#pragma once

// The part of the screen that a drawing covers. Points are screen pixels, with y upwards.

#include <algorithm>
#include <cstdint>
#include <exception>
#include <vector>

#include "codecs/uniform/sprite/screen_mode.h"

namespace relicfs::uniform {

struct Point {
  int x = 0;
  int y = 0;
};

// The edges belong to it.
struct Box {
  int left = 0;
  int bottom = 0;
  int right = -1;
  int top = -1;

  static Box between(Point a, Point b) {
    return {std::min(a.x, b.x), std::min(a.y, b.y), std::max(a.x, b.x), std::max(a.y, b.y)};
  }
  Box within(const Box& other) const {
    return {std::max(left, other.left), std::max(bottom, other.bottom),
            std::min(right, other.right), std::min(top, other.top)};
  }
  bool contains(Point p) const {
    return p.x >= left && p.x <= right && p.y >= bottom && p.y <= top;
  }
  int width() const { return std::max(right - left + 1, 0); }
  int height() const { return std::max(top - bottom + 1, 0); }
  size_t area() const { return static_cast<size_t>(width()) * static_cast<size_t>(height()); }
};

// Every plot action turns a pixel into (pixel & keep) ^ flip.
struct Ink {
  static constexpr unsigned kSet = 0;
  static constexpr unsigned kInvert = 4;

  uint8_t keep = 0;
  uint8_t flip = 0;

  static Ink of(unsigned action, uint8_t colour);
};

constexpr Ink kNoInk{.keep = 0xFF};

// The work left for the drawings of one source, in about the time that it takes to fill a pixel.
class DrawingWork {
 public:
  static constexpr size_t kMost = size_t{1} << 29U;
  // What a pixel costs when it is worked out by itself.
  static constexpr size_t kPerPoint = 16;

  // Throws Exhausted.
  void spend(size_t amount) {
    if (amount > left_) {
      left_ = 0;
      throw Exhausted{};
    }
    left_ -= amount;
  }

  struct Exhausted : std::exception {};

 private:
  size_t left_ = kMost;
};

class Canvas {
 public:
  // A larger drawing gets coarser pixels.
  static constexpr size_t kMostPixels = size_t{4} << 20U;

  Canvas(const Box& os_units, const ScreenMode& mode, DrawingWork& work);

  PixelSize pixel() const { return pixel_; }
  Point to_pixels(Point os_units) const;
  const Box& bounds() const { return bounds_; }
  // What drawing is clipped to.
  const Box& window() const { return window_; }
  void set_window(const Box& window) { window_ = window.within(bounds_); }
  DrawingWork& work() const { return *work_; }

  // `point` is within the bounds.
  size_t index_of(Point point) const {
    return (static_cast<size_t>(bounds_.top - point.y) * static_cast<size_t>(bounds_.width())) +
           static_cast<size_t>(point.x - bounds_.left);
  }
  uint8_t at(Point point) const { return pixels_[index_of(point)]; }

  void plot(Point point, Ink ink);
  void fill_row(int y, int left, int right, Ink ink);
  void fill(const Box& box, Ink ink);
  // The pixels of `box`, which is within the bounds.
  Image copy(const Box& box) const;
  std::vector<uint8_t> take_pixels() { return std::move(pixels_); }

  // Plots a grid of dots, each `dot` OS units large, from the pixel `top_left`.
  // `ink_at(column, row)` gives each one's ink.
  template <typename InkAt>
  void stamp(Point top_left, size_t columns, size_t rows, PixelSize dot, const InkAt& ink_at) {
    const Box whole{top_left.x, top_left.y - pixels_down(rows, dot) + 1,
                    top_left.x + (static_cast<int>(columns) * dot.width / pixel_.width) - 1,
                    top_left.y};
    const Box box = whole.within(window_);
    for (int y = box.bottom; y <= box.top && box.width() > 0; ++y) {
      const auto row = static_cast<size_t>((whole.top - y) * pixel_.height / dot.height);
      for (int x = box.left; x <= box.right; ++x) {
        const auto column = static_cast<size_t>((x - whole.left) * pixel_.width / dot.width);
        plot({x, y}, ink_at(column, row));
      }
    }
  }
  int pixels_down(size_t rows, PixelSize dot) const {
    return static_cast<int>(rows) * dot.height / pixel_.height;
  }

 private:
  PixelSize pixel_;
  uint8_t colour_mask_;
  DrawingWork* work_;
  Box bounds_;
  Box window_;
  // Rows from the top.
  std::vector<uint8_t> pixels_;
};

}  // namespace relicfs::uniform
