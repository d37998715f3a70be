#include "codecs/press/paper.h"

#include <algorithm>

#include "codecs/support/overloaded.h"

namespace relicfs::press {
namespace {

// As far as a command can place anything, which keeps a side within Printout::kMostPointsPerSide.
constexpr int32_t kFarthestFromTheCorner = 100'000;

void shift(Mark& mark, int32_t right, int32_t down) {
  const auto shift_point = [&](PrintedShape::Point& point) {
    point = {point.x + right, point.y + down};
  };
  std::visit(Overloaded{
                 [&](GlyphRun& run) {
                   run.x += right;
                   run.y += down;
                 },
                 [&](PrintedShape& shape) {
                   for (PrintedShape::Step& step : shape.steps) {
                     shift_point(step.to);
                     shift_point(step.leaving);
                     shift_point(step.arriving);
                   }
                 },
                 [&](auto& rectangle) {
                   rectangle.area.left += right;
                   rectangle.area.top += down;
                 },
             },
             mark);
}

}  // namespace

bool Paper::reach(const SheetArea& area) {
  const int32_t right = area.left + area.width;
  const int32_t bottom = area.top + area.height;
  if (std::max({-area.left, -area.top, right, bottom}) > kFarthestFromTheCorner) {
    return false;
  }
  left_ = std::min(left_, area.left);
  top_ = std::min(top_, area.top);
  right_ = std::max(right_, right);
  bottom_ = std::max(bottom_, bottom);
  return true;
}

Sheet Paper::finish() {
  if (left_ != 0 || top_ != 0) {
    for (Mark& mark : marks_) {
      shift(mark, -left_, -top_);
    }
  }
  marks_.shrink_to_fit();
  return {right_ - left_, bottom_ - top_, std::move(marks_)};
}

}  // namespace relicfs::press
