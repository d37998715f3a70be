#pragma once

// Bravo reckons across the paper in micas, and down it in points.

#include <cstdint>

namespace relicfs::bravo {

constexpr int32_t kMicasPerInch = 2540;
constexpr int32_t kPointsPerInch = 72;
constexpr int32_t kPaperWidthInMicas = 21590;
constexpr int32_t kPaperHeightInPoints = 792;

// To the nearest.
constexpr int32_t micas_of(int32_t points) {
  return ((points * kMicasPerInch) + (points < 0 ? -kPointsPerInch : kPointsPerInch) / 2) /
         kPointsPerInch;
}

}  // namespace relicfs::bravo
