#pragma once

#include <algorithm>
#include <mutex>
#include <string>

#include "fs/cancellation.h"
#include "fs/contents/file_catalogue.h"

namespace relicfs {

// The catalogue of one place, shared by all documents that search it at about the same time.
class RecentCatalogue {
 public:
  template <typename Make>
  std::shared_ptr<const FileCatalogue> get(std::string_view format, Clock::duration trust_for,
                                           const Make& make) {
    // However large the place, going through it again takes only a small share of the time.
    constexpr int kRestPerEffort = 10;
    const auto lock = lock_unless_cancelled(mutex_);
    if (const Clock::time_point start = Clock::now(); start >= good_until_ || format != format_) {
      const bool is_first = catalogue_ == nullptr;
      catalogue_ = std::make_shared<const FileCatalogue>(make());
      format_ = format;
      const Clock::time_point end = Clock::now();
      // The first time includes recognising every file, which is not done again.
      const bool rests = !is_first && trust_for != Clock::duration();
      good_until_ = end + (rests ? std::max(trust_for, (end - start) * kRestPerEffort) : trust_for);
    }
    return catalogue_;
  }

 private:
  std::timed_mutex mutex_;
  std::string format_;
  std::shared_ptr<const FileCatalogue> catalogue_;
  Clock::time_point good_until_;
};

}  // namespace relicfs
