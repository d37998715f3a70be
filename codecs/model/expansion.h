#pragma once

// The budget of expansion. A source file has one allowance for all that it unpacks to, at every
// depth. Each volume pays for its members and shares the rest out among them, so whether one is
// refused does not depend on what was read before.

#include <cstdint>

#include "codecs/model/volume.h"

namespace relicfs::expansion {

constexpr uint64_t kFreeBytes = uint64_t{1} << 30U;
// Deflate reaches 1,032 at most, so no zip or gzip file passes this by itself.
constexpr uint64_t kMostRatio = 2000;
// Paid for each file and folder, on top of its bytes.
constexpr uint64_t kCostOfMember = 1024;
// Paid instead for a file that is named as an archive, which takes longer to visit.
constexpr uint64_t kCostOfArchive = uint64_t{64} << 10U;

inline uint64_t cost_of(const Member& member) {
  return member.size + member.name.size() +
         (member.is_named_as_archive ? kCostOfArchive : kCostOfMember);
}

constexpr uint64_t allowance_of_source(uint64_t size) {
  constexpr uint64_t kLargestCounted = uint64_t{1} << 50U;
  return kFreeBytes + (kMostRatio * (size < kLargestCounted ? size : kLargestCounted));
}

}  // namespace relicfs::expansion
