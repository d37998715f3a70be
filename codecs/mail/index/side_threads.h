#pragma once

#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <thread>
#include <vector>

namespace relicfs::mail {

// Threads that take work off one busy thread. They start with the first job. Jobs that are still
// waiting when they end are dropped.
class SideThreads {
 public:
  // Runs `job` on the caller's thread if these have enough to do, or there are none.
  std::future<void> run(std::packaged_task<void()> job);

 private:
  void start_threads();
  void work(const std::stop_token& stop);

  bool started_ = false;
  std::mutex mutex_;
  std::condition_variable_any job_waiting_;
  std::deque<std::packaged_task<void()>> jobs_;
  // Last, so that they have ended before what they use goes.
  std::vector<std::jthread> threads_;
};

}  // namespace relicfs::mail
