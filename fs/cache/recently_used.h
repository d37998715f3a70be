#pragma once

#include <algorithm>
#include <list>
#include <memory>
#include <mutex>

#include "fs/timestamp.h"

namespace relicfs {

// Keeps the last few objects alive that were used, until they fall idle.
class RecentlyUsed {
 public:
  explicit RecentlyUsed(size_t capacity) : capacity_(capacity) {}

  void hold(const std::shared_ptr<const void>& object) {
    std::list<Held> released;
    const std::scoped_lock lock(mutex_);
    if (const auto held = std::ranges::find(held_, object, &Held::object); held != held_.end()) {
      held_.splice(held_.begin(), held_, held);
    } else {
      held_.push_front({object});
    }
    held_.front().used = Clock::now();
    if (held_.size() > capacity_) {
      released.splice(released.end(), held_, std::prev(held_.end()));
    }
  }

  // Lets go of those that were last used before `idle_since`.
  void release(Clock::time_point idle_since) {
    std::list<Held> released;
    const std::scoped_lock lock(mutex_);
    while (!held_.empty() && held_.back().used < idle_since) {
      released.splice(released.end(), held_, std::prev(held_.end()));
    }
  }

 private:
  struct Held {
    std::shared_ptr<const void> object;
    Clock::time_point used;
  };

  const size_t capacity_;
  std::mutex mutex_;
  std::list<Held> held_;
};

}  // namespace relicfs
