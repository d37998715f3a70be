#include "codecs/uniform/vdu/canvas.h"

#include <array>
#include <span>

namespace relicfs::uniform {
namespace {

int divide_down(int value, int divisor) {
  return (value < 0 ? value - divisor + 1 : value) / divisor;
}

}  // namespace

Ink Ink::of(unsigned action, uint8_t colour) {
  const auto inverse = static_cast<uint8_t>(~colour);
  const std::array<Ink, 8> inks = {{
      {0, colour},        // set
      {inverse, colour},  // OR
      {colour, 0},        // AND
      {0xFF, colour},     // XOR
      {0xFF, 0xFF},       // invert
      {0xFF, 0},          // leave
      {inverse, 0},       // AND NOT
      {colour, inverse},  // OR NOT
  }};
  return inks[action % inks.size()];
}

Canvas::Canvas(const Box& os_units, const ScreenMode& mode, DrawingWork& work)
    : pixel_(mode.screen_pixel()),
      colour_mask_(static_cast<uint8_t>(mode.colours() - 1)),
      work_(&work) {
  while (true) {
    bounds_ = Box::between(to_pixels({os_units.left, os_units.bottom}),
                           to_pixels({os_units.right, os_units.top}));
    if (bounds_.area() <= kMostPixels) {
      break;
    }
    pixel_ = {pixel_.width * 2, pixel_.height * 2};
  }
  work.spend(bounds_.area());
  window_ = bounds_;
  pixels_.resize(bounds_.area());
}

Point Canvas::to_pixels(Point os_units) const {
  return {divide_down(os_units.x, pixel_.width), divide_down(os_units.y, pixel_.height)};
}

void Canvas::plot(Point point, Ink ink) {
  work_->spend(DrawingWork::kPerPoint);
  if (window_.contains(point)) {
    uint8_t& value = pixels_[index_of(point)];
    value = ((value & ink.keep) ^ ink.flip) & colour_mask_;
  }
}

void Canvas::fill_row(int y, int left, int right, Ink ink) {
  const Box row = Box{left, y, right, y}.within(window_);
  work_->spend(DrawingWork::kPerPoint + row.area());
  if (row.area() == 0) {
    return;
  }
  const auto values = std::span(pixels_).subspan(index_of({row.left, y}), row.area());
  const uint8_t flip = ink.flip & colour_mask_;
  if (ink.keep == 0) {
    std::fill_n(values.data(), values.size(), flip);
    return;
  }
  for (uint8_t& value : values) {
    value = (value & ink.keep) ^ flip;
  }
}

void Canvas::fill(const Box& box, Ink ink) {
  const Box clipped = box.within(window_);
  for (int y = clipped.bottom; y <= clipped.top; ++y) {
    fill_row(y, clipped.left, clipped.right, ink);
  }
}

Image Canvas::copy(const Box& box) const {
  work_->spend(box.area() * DrawingWork::kPerPoint);
  Image image{.width = static_cast<size_t>(box.width()),
              .height = static_cast<size_t>(box.height())};
  image.pixels.reserve(box.area());
  for (int y = box.top; y >= box.bottom && image.width > 0; --y) {
    const auto row = std::span(pixels_).subspan(index_of({box.left, y}), image.width);
    image.pixels.insert(image.pixels.end(), row.begin(), row.end());
  }
  return image;
}

}  // namespace relicfs::uniform
