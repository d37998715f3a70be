#include "codecs/mail/index/side_threads.h"

#include <algorithm>
#include <system_error>
#include <utility>

#include "codecs/support/cores.h"

namespace relicfs::mail {
namespace {

// One splitter keeps no more of them busy.
constexpr size_t kMostThreads = 3;
// Enough to last a thread while the caller does a job itself.
constexpr size_t kWaitingJobsPerThread = 2;

}  // namespace

std::future<void> SideThreads::run(std::packaged_task<void()> job) {
  if (!std::exchange(started_, true)) {
    start_threads();
  }
  std::future<void> done = job.get_future();
  std::unique_lock lock(mutex_);
  if (jobs_.size() < threads_.size() * kWaitingJobsPerThread) {
    jobs_.push_back(std::move(job));
    job_waiting_.notify_one();
  } else {
    lock.unlock();
    job();
  }
  return done;
}

void SideThreads::start_threads() try {
  while (threads_.size() < std::min(usable_cores() - 1, kMostThreads)) {
    threads_.emplace_back([this](const std::stop_token& stop) { work(stop); });
  }
} catch (const std::system_error&) {
  return;  // under a limit on tasks, the caller does the rest
}

void SideThreads::work(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  while (job_waiting_.wait(lock, stop, [this] { return !jobs_.empty(); }) &&
         !stop.stop_requested()) {
    std::packaged_task<void()> job = std::move(jobs_.front());
    jobs_.pop_front();
    lock.unlock();
    job();
    lock.lock();
  }
}

}  // namespace relicfs::mail
