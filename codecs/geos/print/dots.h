#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace relicfs::geos {

// A rectangle of ink and paper. All around it is paper, which takes no ink.
class Dots {
 public:
  Dots(int width, int height)
      : width_(width),
        height_(height),
        ink_(static_cast<size_t>(width) * static_cast<size_t>(height)) {}

  int width() const { return width_; }
  int height() const { return height_; }
  // Rows from the top, 1 for ink.
  const std::vector<uint8_t>& ink() const { return ink_; }

  bool at(int x, int y) const { return contains(x, y) && ink_[index(x, y)] != 0; }
  void set(int x, int y, bool has_ink = true) {
    if (contains(x, y)) {
      ink_[index(x, y)] = has_ink ? 1 : 0;
    }
  }

 private:
  bool contains(int x, int y) const { return x >= 0 && x < width_ && y >= 0 && y < height_; }
  size_t index(int x, int y) const {
    return (static_cast<size_t>(y) * static_cast<size_t>(width_)) + static_cast<size_t>(x);
  }

  int width_;
  int height_;
  std::vector<uint8_t> ink_;
};

}  // namespace relicfs::geos
