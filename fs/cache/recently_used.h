#pragma once

#include <algorithm>
#include <list>
#include <memory>
#include <mutex>

#include "fs/timestamp.h"

namespace relicfs {

// Keeps the last few objects alive that were used, until they fall idle. The very last stays even
// if it alone passes the budget.
class RecentlyUsed {
 public:
  explicit RecentlyUsed(size_t capacity, size_t budget = 0)
      : capacity_(capacity), budget_(budget) {}

  void hold(const std::shared_ptr<const void>& object, size_t weight = 0) {
    std::list<Held> released;
    const std::scoped_lock lock(mutex_);
    if (const auto held = std::ranges::find(held_, object, &Held::object); held != held_.end()) {
      held_.splice(held_.begin(), held_, held);
    } else {
      held_.push_front({object, weight});
      weight_ += weight;
    }
    held_.front().used = Clock::now();
    while (held_.size() > capacity_ || (held_.size() > 1 && weight_ > budget_)) {
      take_out_oldest(released);
    }
  }

  // Lets go of those that were last used before `idle_since`.
  void release(Clock::time_point idle_since) {
    std::list<Held> released;
    const std::scoped_lock lock(mutex_);
    while (!held_.empty() && held_.back().used < idle_since) {
      take_out_oldest(released);
    }
  }

 private:
  struct Held {
    std::shared_ptr<const void> object;
    size_t weight = 0;
    Clock::time_point used;
  };

  // The caller destroys `released` unlocked.
  void take_out_oldest(std::list<Held>& released) {
    weight_ -= held_.back().weight;
    released.splice(released.end(), held_, std::prev(held_.end()));
  }

  const size_t capacity_;
  const size_t budget_;
  std::mutex mutex_;
  size_t weight_ = 0;
  std::list<Held> held_;
};

}  // namespace relicfs
