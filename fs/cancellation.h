#pragma once

#include <functional>
#include <mutex>
#include <system_error>

namespace relicfs {

// While one lives, its thread's long work asks `is_cancelled` now and then.
class CancellationScope {
 public:
  explicit CancellationScope(std::function<bool()> is_cancelled);
  ~CancellationScope();
  CancellationScope(const CancellationScope&) = delete;
  CancellationScope& operator=(const CancellationScope&) = delete;

 private:
  friend void throw_if_cancelled();

  std::function<bool()> is_cancelled_;
  const CancellationScope* outer_;
};

// Throws std::system_error (EINTR) if nobody waits for this thread's work any more.
void throw_if_cancelled();

inline bool is_cancellation(const std::system_error& error) {
  return error.code() == std::errc::interrupted;
}

// For a mutex that is held during long work.
std::unique_lock<std::timed_mutex> lock_unless_cancelled(std::timed_mutex& mutex);

}  // namespace relicfs
