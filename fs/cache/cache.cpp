#include "fs/cache/cache.h"

#include <utility>

namespace relicfs {

Cache::Statistics Cache::statistics() const {
  const std::scoped_lock lock(mutex_);
  return statistics_;
}

void Cache::release_oversize(Clock::time_point idle_since) {
  Residents released;
  const std::scoped_lock lock(mutex_);
  while (!oversize_.empty() && oversize_.back().used < idle_since) {
    take_out(std::prev(oversize_.end()), released);
  }
}

void Cache::clear() {
  Residents released;
  const std::scoped_lock lock(mutex_);
  for (Residents* list : {&residents_, &oversize_, &spent_}) {
    while (!list->empty()) {
      take_out(list->begin(), released);
    }
  }
}

void Cache::take_out(Residents::iterator resident, Residents& released) {
  const bool oversize = is_oversize(resident->weight);
  (oversize ? statistics_.oversize_bytes : statistics_.bytes) -= resident->weight;
  resident->place->occupied_ = false;
  if (resident->is_spent) {
    spent_bytes_ -= resident->weight;
    released.splice(released.end(), spent_, resident);
  } else {
    released.splice(released.end(), oversize ? oversize_ : residents_, resident);
  }
}

void Cache::Place::release() {
  Residents released;
  const std::scoped_lock lock(cache_.mutex_);
  if (occupied_) {
    cache_.take_out(resident_, released);
  }
}

void Cache::Place::mark_spent() {
  const size_t share = cache_.budget_ / kSpentShareOfBudget;
  Residents released;
  const std::scoped_lock lock(cache_.mutex_);
  if (!occupied_ || resident_->is_spent || resident_->weight > share) {
    return;
  }
  resident_->is_spent = true;
  cache_.spent_bytes_ += resident_->weight;
  cache_.spent_.splice(cache_.spent_.begin(), cache_.residents_, resident_);
  while (cache_.spent_bytes_ > share) {
    cache_.take_out(std::prev(cache_.spent_.end()), released);
    ++cache_.statistics_.evictions;
  }
}

void Cache::Place::hold(std::shared_ptr<const void> value, size_t weight, Use use) {
  weight += kOverhead;
  const bool oversize = cache_.is_oversize(weight);
  Residents& list = oversize ? cache_.oversize_ : cache_.residents_;
  Statistics& statistics = cache_.statistics_;

  Residents released;
  const std::scoped_lock lock(cache_.mutex_);
  statistics.hits += use == Use::kHit ? 1 : 0;
  statistics.misses += use == Use::kMiss ? 1 : 0;
  if (occupied_ && resident_->value == value && resident_->weight == weight &&
      !resident_->is_spent) {
    list.splice(list.begin(), list, resident_);
  } else {
    if (occupied_) {
      cache_.take_out(resident_, released);
    }
    resident_ = list.insert(list.begin(), {this, std::move(value), weight});
    occupied_ = true;
    (oversize ? statistics.oversize_bytes : statistics.bytes) += weight;
  }
  if (oversize) {
    resident_->used = Clock::now();
  }
  while (oversize ? list.size() > kMostOversize : statistics.bytes > cache_.budget_) {
    cache_.take_out(std::prev((oversize || cache_.spent_.empty() ? list : cache_.spent_).end()),
                    released);
    ++statistics.evictions;
  }
}

}  // namespace relicfs
