#include "codecs/geos/print/stand_in.h"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <utility>
#include <vector>

#include "codecs/geos/print/skeletons.h"

namespace relicfs::geos {
namespace {

// The grid of a skeleton.
constexpr int kGridRight = 8;
constexpr int kGridXHeight = 4;
constexpr int kGridBaseline = 12;
constexpr int kGridFoot = 16;

constexpr unsigned kRomaId = 3;
constexpr unsigned kLaserRomaId = 27;
constexpr int kLeastCapitalForBroadPen = 12;

struct GridPoint {
  explicit GridPoint(std::string_view text)
      : x(text[0] - '0'), y(text[1] <= '9' ? text[1] - '0' : text[1] - 'a' + 10) {}

  int x;
  int y;
};

struct Spot {
  double x = 0;
  double y = 0;
};

struct Dot {
  int x = 0;
  int y = 0;

  bool operator==(const Dot&) const = default;
};

// A place halfway between two dots goes to the one on the side of `lean`.
int nearest_dot(double place, double lean) {
  constexpr double kNudge = 1e-3;
  return static_cast<int>(std::floor(place + 0.5 + (lean > place + kNudge ? kNudge : -kNudge)));
}

// Where the grid lies in a cell, by the top left dot of the pen.
struct Frame {
  int left = 0;
  int right = 0;
  int top = 0;
  // Nothing for capitals, digits and signs, whose grid is even.
  std::optional<int> x_height;
  int baseline = 0;
  int foot = 0;

  Spot place(GridPoint point) const {
    const auto between = [](int from, int to, int step, int steps) {
      return from + (static_cast<double>((to - from) * step) / steps);
    };
    const double x = between(left, right, point.x, kGridRight);
    if (point.y > kGridBaseline) {
      return {x, between(baseline, foot, point.y - kGridBaseline, kGridFoot - kGridBaseline)};
    }
    if (!x_height) {
      return {x, between(top, baseline, point.y, kGridBaseline)};
    }
    if (point.y < kGridXHeight) {
      return {x, between(top, *x_height, point.y, kGridXHeight)};
    }
    return {x, between(*x_height, baseline, point.y - kGridXHeight, kGridBaseline - kGridXHeight)};
  }
};

class Pen {
 public:
  Pen(Dots& dots, int breadth) : dots_(dots), breadth_(breadth) {}

  void trace(std::string_view path, const Frame& frame) {
    middle_ = (frame.left + frame.right) / 2.0;
    Spot from = frame.place(GridPoint(path));
    for (size_t at = 0; at < path.size(); at += 3) {
      const Spot to = frame.place(GridPoint(path.substr(at)));
      const char join = at == 0 ? ' ' : path[at - 1];
      if (join == '-') {
        draw_line(from, to);
      } else if (join == '>') {
        draw_arc(from, to);
      } else if (join == '|') {
        draw_arc(to, from);
      } else if (at + 2 == path.size() || path[at + 2] == ' ') {
        touch({column(to.x), row(to.y)});
      }
      from = to;
    }
  }

  void add_serif(Spot stem_end, bool has_right_half) {
    const Dot end{column(stem_end.x), row(stem_end.y)};
    const int y = end.y + (has_right_half ? breadth_ - 1 : 0);
    for (int x = -breadth_; x < breadth_ * (has_right_half ? 2 : 1); ++x) {
      dots_.set(end.x + x, y);
    }
  }

 private:
  // Away from the middle, so that a letter that should be symmetrical is.
  int column(double x) const { return nearest_dot(x, x + (x - middle_)); }
  static int row(double y) { return nearest_dot(y, y); }

  void touch(Dot dot) {
    for (int y = 0; y < breadth_; ++y) {
      for (int x = 0; x < breadth_; ++x) {
        dots_.set(dot.x + x, dot.y + y);
      }
    }
  }

  void draw_line(Spot from, Spot to) {
    const auto end = [&](Spot spot, Spot other) {
      const bool is_tip = spot.x == middle_ && other.x != middle_;
      return Dot{is_tip ? nearest_dot(spot.x, other.x) : column(spot.x), row(spot.y)};
    };
    const Dot first = end(from, to);
    const Dot last = end(to, from);
    const int steps = std::max({std::abs(last.x - first.x), std::abs(last.y - first.y), 1});
    for (int step = 0; step <= steps; ++step) {
      const double share = static_cast<double>(step) / steps;
      touch({column(first.x + (share * (last.x - first.x))),
             row(first.y + (share * (last.y - first.y)))});
    }
  }

  // From where it is level to where it is upright.
  void draw_arc(Spot level, Spot upright) {
    const Spot corner{static_cast<double>(column(upright.x)), static_cast<double>(row(level.y))};
    const double span = std::abs(corner.x - level.x) + std::abs(corner.y - upright.y);
    // The corner's pull. A true ellipse looks like a diamond when it is a few dots wide.
    const double weight = span <= 5 ? 1.15 : 0.85;
    const int steps = 8 * static_cast<int>(span + 1);
    std::vector<Dot> chain;
    for (int step = 0; step <= steps; ++step) {
      const double t = static_cast<double>(step) / steps;
      const double sum = ((1 - t) * (1 - t)) + (2 * weight * t * (1 - t)) + (t * t);
      const double x = corner.x + ((level.x - corner.x) * (1 - t) * (1 - t) / sum);
      const double y = corner.y + ((upright.y - corner.y) * t * t / sum);
      extend(chain, {nearest_dot(x, corner.x), nearest_dot(y, corner.y)});
    }
    for (const Dot dot : chain) {
      touch(dot);
    }
  }

  // Keeps a curve one dot thick, by cutting each corner.
  static void extend(std::vector<Dot>& chain, Dot dot) {
    if (!chain.empty() && chain.back() == dot) {
      return;
    }
    if (chain.size() > 1) {
      const Dot before = chain[chain.size() - 2];
      if (std::abs(before.x - dot.x) == 1 && std::abs(before.y - dot.y) == 1) {
        chain.pop_back();
      }
    }
    chain.push_back(dot);
  }

  Dots& dots_;
  int breadth_;
  double middle_ = 0;
};

bool is_small_letter(char32_t character) {
  return (character >= 'a' && character <= 'z') ||
         std::u32string_view(U"ıßæµ").find(character) != std::u32string_view::npos;
}

// The free ends of the straight strokes that stand on the baseline or reach a letter's top or foot.
std::vector<GridPoint> stem_ends(const Skeleton& skeleton) {
  const bool is_small = is_small_letter(skeleton.character);
  std::vector<GridPoint> ends;
  if (!is_small && (skeleton.character < 'A' || skeleton.character > 'Z')) {
    return ends;
  }
  const std::string_view path = skeleton.path;
  for (size_t at = 0; at < path.size(); at += 3) {
    const char before = at == 0 ? ' ' : path[at - 1];
    const char after = at + 2 == path.size() ? ' ' : path[at + 2];
    if ((before == ' ' && after == '-') || (before == '-' && after == ' ')) {
      const GridPoint end(path.substr(at));
      const GridPoint other(path.substr(before == ' ' ? at + 3 : at - 3));
      const bool is_at_edge =
          end.y == 0 || end.y >= kGridBaseline || (is_small && end.y == kGridXHeight);
      if (is_at_edge && other.y != end.y) {
        ends.push_back(end);
      }
    }
  }
  return ends;
}

// The proportions of a letter in its cell.
class Cut {
 public:
  Cut(const FontMetrics& font, int advance)
      : font_(font),
        advance_(advance),
        capital_(std::min(font.baseline + 1, ((font.height * 4) + 2) / 5)),
        pen_(capital_ >= kLeastCapitalForBroadPen && advance > 2 ? 2 : 1) {}

  Dots draw(char32_t character) const {
    Dots dots(advance_, font_.height);
    const MarkedLetter* marked = find_marked_letter(character);
    if (marked != nullptr) {
      character = marked->letter == 'i' ? U'ı' : static_cast<char32_t>(marked->letter);
    }
    if (character == '_') {
      draw_underscore(dots);
    } else if (character != ' ') {
      const bool is_fixed_width = font_.widths['i' - ' '] == font_.widths['m' - ' '];
      const Skeleton* skeleton = find_skeleton(character, is_fixed_width);
      draw_letter(skeleton != nullptr ? *skeleton : *find_skeleton('?', false), marked, dots);
    }
    return dots;
  }

 private:
  // People rule lines with it, so it fills its cell.
  void draw_underscore(Dots& dots) const {
    for (int x = 0; x < dots.width(); ++x) {
      dots.set(x, font_.baseline + 1);
    }
  }

  void draw_letter(const Skeleton& skeleton, const MarkedLetter* marked, Dots& dots) const {
    const unsigned id = id_of(font_.word);
    const bool has_serifs = id == kRomaId || id == kLaserRomaId;
    const std::vector<GridPoint> serifs =
        has_serifs ? stem_ends(skeleton) : std::vector<GridPoint>{};
    const bool is_small = is_small_letter(skeleton.character);
    Frame frame = frame_for(skeleton, !serifs.empty());
    Pen pen(dots, pen_);
    if (marked != nullptr) {
      pen.trace(marked->mark, marked->is_above ? frame_for_mark(frame, is_small) : frame);
      frame.top += marked->is_above && !is_small ? std::max(0, (2 * pen_) - frame.top) : 0;
    }
    pen.trace(skeleton.path, frame);
    if (frame.left > 0) {
      for (const GridPoint end : serifs) {
        pen.add_serif(frame.place(end), !is_small || end.y >= kGridBaseline);
      }
    }
  }

  Frame frame_for(const Skeleton& skeleton, bool has_serifs) const {
    const int natural = std::max(pen_, ((skeleton.width * capital_) + 7) / 10);
    const int room = advance_ - (advance_ > 4 * pen_ ? pen_ : 1);
    const bool spares_serifs = has_serifs && (room - 2) * 5 >= natural * 4;
    int width = std::max(pen_, std::min(natural, room - (spares_serifs ? 2 : 0)));
    // A stem in the middle needs a middle dot.
    const bool has_middle_stem =
        std::u32string_view(U"TYIilm+*$").find(skeleton.character) != std::u32string_view::npos;
    if (has_middle_stem && (width - pen_) % 2 != 0) {
      width += width < room ? 1 : -1;
    }
    Frame frame{.left = (advance_ - width) / 2, .top = font_.baseline + 1 - capital_};
    frame.right = frame.left + width - pen_;
    frame.baseline = font_.baseline + 1 - pen_;
    frame.foot = std::min(font_.height - pen_, frame.baseline + ((capital_ + 1) / 3));
    if (is_small_letter(skeleton.character)) {
      frame.x_height = frame.top + ((capital_ * 3) + 3) / 10;
    }
    return frame;
  }

  Frame frame_for_mark(Frame letter, bool is_small) const {
    const int widening = letter.right - letter.left < 3 * pen_ && letter.left > 0 ? 1 : 0;
    letter.left -= widening;
    letter.right += widening;
    if (!is_small) {
      letter.top = std::max(0, letter.top - (2 * pen_));
      letter.x_height = letter.top + 2;
    }
    return letter;
  }

  const FontMetrics& font_;
  // In dots.
  int advance_;
  int capital_;
  int pen_;
};

}  // namespace

Dots draw_stand_in(char32_t character, int advance, const FontMetrics& font) {
  if (is_system_font(font.word)) {
    if (std::optional<Dots> dots = draw_small_letter(character, advance, font.word)) {
      return std::move(*dots);
    }
  }
  return Cut(font, advance).draw(character);
}

char width_model(char32_t character) {
  if (const MarkedLetter* marked = find_marked_letter(character)) {
    return marked->letter == 'i' ? 't' : marked->letter;
  }
  return character == U'æ' || character == U'Æ' ? 'm' : 'b';
}

}  // namespace relicfs::geos
