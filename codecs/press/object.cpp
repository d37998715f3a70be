#include "codecs/press/object.h"

#include <fmt/format.h>

#include <cmath>
#include <cstdint>

#include "codecs/support/errors.h"

namespace relicfs::press {
namespace {

using Point = PrintedShape::Point;
using Step = PrintedShape::Step;

constexpr uint16_t kMoveTo = 0;
constexpr uint16_t kDrawTo = 1;
constexpr uint16_t kDrawCurve = 2;

// A negative one is the two's complement of all 32 bits.
double read_float(ByteReader& data) {
  constexpr unsigned kFractionBits = 23;
  constexpr int kExponentOfAWholeNumber = 151;
  // Far beyond any curve that touches a sheet.
  constexpr double kLargestCoefficient = 1e7;
  const uint32_t stored = data.u32be();
  const bool is_negative = stored >> 31U != 0;
  const uint32_t bits = is_negative ? 0U - stored : stored;
  const double size = std::ldexp(bits & ((1U << kFractionBits) - 1),
                                 static_cast<int>(bits >> kFractionBits) - kExponentOfAWholeNumber);
  if (size > kLargestCoefficient) {
    throw FormatError(data.file_offset() - 4, "a curve is impossibly large");
  }
  return is_negative ? -size : size;
}

// The sheet's y runs the other way.
Point read_coefficient(ByteReader& data) {
  const double x = read_float(data);
  return {x, -read_float(data)};
}

Point read_point(ByteReader& data, Point origin) {
  const double x = origin.x + static_cast<int16_t>(data.u16be());
  return {x, origin.y - static_cast<int16_t>(data.u16be())};
}

// The curve is from + ct + bt² + at³.
Step read_curve(ByteReader& data, Point from) {
  const Point c = read_coefficient(data);
  const Point b = read_coefficient(data);
  const Point a = read_coefficient(data);
  return {.kind = Step::Kind::kCurve,
          .to = {from.x + a.x + b.x + c.x, from.y + a.y + b.y + c.y},
          .leaving = {from.x + (c.x / 3), from.y + (c.y / 3)},
          .arriving = {from.x + ((c.x + c.x + b.x) / 3), from.y + ((c.y + c.y + b.y) / 3)}};
}

}  // namespace

std::vector<Step> read_object(ByteReader data, Point origin) {
  std::vector<Step> steps;
  while (!data.at_end()) {
    const uint64_t offset = data.file_offset();
    const uint16_t command = data.u16be();
    if (command == kMoveTo) {
      steps.push_back({.kind = Step::Kind::kMove, .to = read_point(data, origin)});
    } else if (steps.empty()) {
      throw FormatError(offset, "an outline has no start");
    } else if (command == kDrawTo) {
      steps.push_back({.kind = Step::Kind::kLine, .to = read_point(data, origin)});
    } else if (command == kDrawCurve) {
      steps.push_back(read_curve(data, steps.back().to));
    } else {
      throw FormatError(offset, fmt::format("an outline has the unknown command {}", command));
    }
  }
  return steps;
}

}  // namespace relicfs::press
