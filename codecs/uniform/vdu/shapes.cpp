#include "codecs/uniform/vdu/shapes.h"

#include <cmath>
#include <cstdlib>
#include <limits>
#include <vector>

namespace relicfs::uniform {
namespace {

// Working out where a curve or edge crosses a row.
constexpr size_t kWorkPerRow = 128;

// Pixels of one row, with both ends; none at first.
struct Stretch {
  int left = std::numeric_limits<int>::max() / 2;
  int right = std::numeric_limits<int>::min() / 2;

  void include(int x) {
    left = std::min(left, x);
    right = std::max(right, x);
  }
};

// How far a line has gone along one axis after `step` of `steps`.
int travelled(int distance, int step, int steps) {
  if (steps == 0) {
    return 0;
  }
  const int64_t length = ((int64_t{2} * std::abs(distance) * step) + steps) / (int64_t{2} * steps);
  return static_cast<int>(distance < 0 ? -length : length);
}

void include_edge(Stretch& stretch, Point from, Point to, int y) {
  if (from.y > to.y) {
    std::swap(from, to);
  }
  if (y < from.y || y > to.y) {
    return;
  }
  const int rows = to.y - from.y;
  const int columns = std::abs(to.x - from.x);
  const int row = y - from.y;
  if (rows >= columns) {
    stretch.include(from.x + travelled(to.x - from.x, row, rows));
    return;
  }
  // A shallow edge has a run of pixels in each row: the same ones as a line would have.
  const auto first_step_in = [&](int64_t which) {
    if (which == 0 || which > rows) {
      return which == 0 ? 0 : columns + 1;
    }
    return static_cast<int>(((((2 * which) - 1) * columns) + (int64_t{2} * rows) - 1) /
                            (int64_t{2} * rows));
  };
  const int direction = to.x < from.x ? -1 : 1;
  stretch.include(from.x + (direction * first_step_in(row)));
  stretch.include(from.x + (direction * (first_step_in(row + 1) - 1)));
}

Stretch ellipse_row(const Ellipse& ellipse, int y) {
  // Keeps a result that should be whole from falling just short.
  constexpr double kSlack = 1e-7;
  const double up = y - ellipse.centre.y;
  if (std::abs(up) > ellipse.half_height + kSlack) {
    return {};
  }
  const double share = up == 0 ? 0 : up / ellipse.half_height;
  const double reach = ellipse.half_width * std::sqrt(std::max(1 - (share * share), 0.0));
  const auto column = [&](double across) {
    return ellipse.centre.x + static_cast<int>(across + std::copysign(kSlack, across));
  };
  return {column((ellipse.lean * share) - reach), column((ellipse.lean * share) + reach)};
}

void paint_stretch(Canvas& canvas, int y, Stretch stretch, Ink ink, const PixelTest& part) {
  if (!part) {
    canvas.fill_row(y, stretch.left, stretch.right, ink);
    return;
  }
  const Box row = Box{stretch.left, y, stretch.right, y}.within(canvas.window());
  canvas.work().spend(row.area() * DrawingWork::kPerPoint);
  for (int x = row.left; x <= row.right; ++x) {
    if (part({x, y})) {
      canvas.plot({x, y}, ink);
    }
  }
}

// `start` is admitted.
Stretch admitted_stretch(const Canvas& canvas, Point start, FillRule rule) {
  Stretch stretch{start.x, start.x};
  while (stretch.left > canvas.window().left &&
         rule.admits(canvas.at({stretch.left - 1, start.y}))) {
    --stretch.left;
  }
  while (stretch.right < canvas.window().right &&
         rule.admits(canvas.at({stretch.right + 1, start.y}))) {
    ++stretch.right;
  }
  canvas.work().spend(static_cast<size_t>(stretch.right - stretch.left + 1) *
                      DrawingWork::kPerPoint);
  return stretch;
}

}  // namespace

unsigned draw_line(Canvas& canvas, Point from, Point to, const LineStyle& style, Ink ink) {
  const Point distance{to.x - from.x, to.y - from.y};
  const bool shallow = std::abs(distance.x) >= std::abs(distance.y);
  const int steps = std::abs(shallow ? distance.x : distance.y);
  const int first = style.omit_first ? 1 : 0;
  const int last = style.omit_last ? steps - 1 : steps;

  // Only the steps at which the longer axis is within the window.
  const Box& window = canvas.window();
  const int low = shallow ? window.left - from.x : window.bottom - from.y;
  const int high = shallow ? window.right - from.x : window.top - from.y;
  const bool forwards = (shallow ? distance.x : distance.y) >= 0;
  const int end = std::min(last, forwards ? high : -low);
  for (int step = std::max(first, forwards ? low : -high); step <= end; ++step) {
    const unsigned dot = (style.phase + static_cast<unsigned>(step - first)) % 8;
    canvas.work().spend(DrawingWork::kPerPoint);
    if ((style.dots & (0x80U >> dot)) != 0) {
      canvas.plot({from.x + travelled(distance.x, step, steps),
                   from.y + travelled(distance.y, step, steps)},
                  ink);
    }
  }
  return style.phase + static_cast<unsigned>(std::max(last - first + 1, 0));
}

void fill_convex(Canvas& canvas, std::initializer_list<Point> corners, Ink ink) {
  const auto [lowest, highest] = std::ranges::minmax(corners, {}, &Point::y);
  const int top = std::min(highest.y, canvas.window().top);
  for (int y = std::max(lowest.y, canvas.window().bottom); y <= top; ++y) {
    canvas.work().spend(kWorkPerRow);
    Stretch stretch;
    Point previous = *std::prev(corners.end());
    for (const Point corner : corners) {
      include_edge(stretch, previous, corner, y);
      previous = corner;
    }
    canvas.fill_row(y, stretch.left, stretch.right, ink);
  }
}

void draw_ellipse(Canvas& canvas, const Ellipse& ellipse, Paint paint, Ink ink,
                  const PixelTest& part) {
  const int reach = static_cast<int>(ellipse.half_height) + 1;
  const int top = std::min(ellipse.centre.y + reach, canvas.window().top);
  for (int y = std::max(ellipse.centre.y - reach, canvas.window().bottom); y <= top; ++y) {
    canvas.work().spend(kWorkPerRow);
    const Stretch row = ellipse_row(ellipse, y);
    Stretch inside;
    if (paint == Paint::kOutline) {
      const Stretch above = ellipse_row(ellipse, y + 1);
      const Stretch below = ellipse_row(ellipse, y - 1);
      inside = {std::max({row.left + 1, above.left, below.left}),
                std::min({row.right - 1, above.right, below.right})};
    }
    if (inside.left > inside.right) {
      paint_stretch(canvas, y, row, ink, part);
    } else {
      paint_stretch(canvas, y, {row.left, inside.left - 1}, ink, part);
      paint_stretch(canvas, y, {inside.right + 1, row.right}, ink, part);
    }
  }
}

void fill_along_row(Canvas& canvas, Point start, FillRule rule, Spread spread, Ink ink) {
  if (canvas.window().contains(start) && rule.admits(canvas.at(start))) {
    const Stretch stretch = admitted_stretch(canvas, start, rule);
    canvas.fill_row(start.y, spread == Spread::kBothWays ? stretch.left : start.x, stretch.right,
                    ink);
  }
}

void flood(Canvas& canvas, Point start, FillRule rule, Ink ink) {
  // The ink may leave a pixel as the rule admits it, so the colour cannot tell what is done.
  canvas.work().spend(canvas.bounds().area() / 32);
  std::vector<bool> done(canvas.bounds().area());
  const auto is_open = [&](Point point) {
    return canvas.window().contains(point) && !done[canvas.index_of(point)] &&
           rule.admits(canvas.at(point));
  };
  std::vector<Point> seeds{start};
  while (!seeds.empty()) {
    const Point seed = seeds.back();
    seeds.pop_back();
    if (!is_open(seed)) {
      continue;
    }
    const Stretch stretch = admitted_stretch(canvas, seed, rule);
    canvas.fill_row(seed.y, stretch.left, stretch.right, ink);
    std::fill_n(done.begin() + static_cast<ptrdiff_t>(canvas.index_of({stretch.left, seed.y})),
                stretch.right - stretch.left + 1, true);
    for (const int y : {seed.y - 1, seed.y + 1}) {
      bool in_run = false;
      for (int x = stretch.left; x <= stretch.right; ++x) {
        const bool open = is_open({x, y});
        if (open && !in_run) {
          seeds.push_back({x, y});
        }
        in_run = open;
      }
    }
  }
}

}  // namespace relicfs::uniform
