#pragma once

#include <atomic>
#include <cstdint>
#include <list>
#include <memory>
#include <mutex>

#include "codecs/support/footprint.h"
#include "fs/cancellation.h"
#include "fs/timestamp.h"

namespace relicfs {

// The one byte-budgeted LRU. It keeps values alive; their owners find them again through a Cached.
//
// A value of more than half the budget would flush everything else, yet must not be made again for
// each read of it. The last few such values are held beside the budget until they fall idle.
//
// A value that has served its purpose gets only a small share of the budget, so that a pass over
// everything uses the same memory again and again: fresh memory is slow to get.
class Cache {
 public:
  static constexpr size_t kMostOversize = 4;
  static constexpr size_t kSpentShareOfBudget = 16;
  // Counted for each value on top of its own weight.
  static constexpr size_t kOverhead = 128;

  struct Statistics {
    uint64_t bytes = 0;
    uint64_t oversize_bytes = 0;
    uint64_t hits = 0;
    uint64_t misses = 0;
    uint64_t evictions = 0;
  };

  class Place;

  explicit Cache(size_t budget) : budget_(budget) {}
  ~Cache() { clear(); }

  size_t budget() const { return budget_; }
  Statistics statistics() const;

  // Lets go of the oversize values that were last used before `idle_since`.
  void release_oversize(Clock::time_point idle_since);
  void clear();

 private:
  struct Resident {
    Place* place = nullptr;
    std::shared_ptr<const void> value;
    size_t weight = 0;
    Clock::time_point used;
    bool is_spent = false;
  };
  // Most recently used first.
  using Residents = std::list<Resident>;

  bool is_oversize(size_t weight) const { return weight > budget_ / 2; }
  // Moves it to `released`, which the caller destroys unlocked: a value may own other places.
  void take_out(Residents::iterator resident, Residents& released);

  const size_t budget_;
  mutable std::mutex mutex_;
  Residents residents_;
  Residents oversize_;
  Residents spent_;
  size_t spent_bytes_ = 0;
  Statistics statistics_;
};

// Room for one value in the cache, given up on destruction.
class Cache::Place {
 public:
  enum class Use { kHit, kMiss, kUncounted };

  explicit Place(Cache& cache) : cache_(cache) {}
  ~Place() { release(); }
  Place(const Place&) = delete;
  Place& operator=(const Place&) = delete;

  // Makes `value` the most recently used, in place of any other held here.
  void hold(std::shared_ptr<const void> value, size_t weight, Use use);
  // Until it is used again, it is among the first to go.
  void mark_spent();
  void release();

 private:
  friend Cache;

  Cache& cache_;
  // Both are guarded by the cache's mutex.
  bool occupied_ = false;
  Residents::iterator resident_;
};

// A value that is made when needed and may be evicted. Callers that meet share one making; a
// making that throws is not remembered.
template <typename T>
class Cached {
 public:
  explicit Cached(Cache& cache) : place_(cache) {}

  // `make` returns a T.
  template <typename Make>
  std::shared_ptr<const T> get(const Make& make) {
    const auto lock = lock_unless_cancelled(mutex_);
    std::shared_ptr<const T> value = value_.lock();
    const bool hit = value != nullptr;
    if (!hit) {
      value = std::make_shared<const T>(make());
      value_ = value;
      was_made_again_ = weight_ != 0;
      weight_ = footprint(*value);
    }
    place_.hold(value, weight_, hit ? Cache::Place::Use::kHit : Cache::Place::Use::kMiss);
    return value;
  }

  // Whether it has been evicted and needed again.
  bool was_made_again() const { return was_made_again_; }

  // Null unless the value is alive.
  std::shared_ptr<const T> peek() {
    const auto lock = lock_unless_cancelled(mutex_);
    return value_.lock();
  }

  void mark_spent() { place_.mark_spent(); }
  // Gives the room back before its turn.
  void release() { place_.release(); }

 private:
  std::timed_mutex mutex_;
  std::weak_ptr<const T> value_;
  size_t weight_ = 0;
  std::atomic<bool> was_made_again_ = false;
  Cache::Place place_;
};

}  // namespace relicfs
