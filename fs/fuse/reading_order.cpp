#include "fs/fuse/reading_order.h"

#include <algorithm>

namespace relicfs {
namespace {

// For each thread: the reads in a row, each at most kLongestStep slots on, that show an order.
constexpr size_t kStreakThatShowsOrder = 3;
constexpr int64_t kLongestStep = 4;
// Threads that took no part in so many reads have other work.
constexpr size_t kStreakThatShowsIdleness = 512;

}  // namespace

int64_t ReadingOrder::longest_lag(size_t threads) {
  return kLongestStep * (static_cast<int64_t>(threads) - 1);
}

bool ReadingOrder::follow(pid_t thread, Slot slot, size_t threads) {
  const int64_t step = direction_ * (int64_t{slot} - furthest_);
  const int64_t lag = longest_lag(threads);
  if (streak_ == 0 || step == 0 || step < -lag || step > lag + kLongestStep) {
    direction_ = slot < furthest_ ? -1 : 1;
    furthest_ = slot;
    streak_ = 1;
    threads_ = {thread};
    return false;
  }
  if (std::ranges::find(threads_, thread) == threads_.end()) {
    threads_.push_back(thread);
  }
  if (step < 0) {
    return false;
  }
  furthest_ = slot;
  // The first thread of a process usually just waits for the others.
  const bool all_are_seen = threads_.size() + 1 >= threads || streak_ >= kStreakThatShowsIdleness;
  return ++streak_ >= kStreakThatShowsOrder * threads && all_are_seen;
}

}  // namespace relicfs
