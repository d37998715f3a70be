#include "fs/fuse/worker_pool.h"

#include <linux/fuse.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <system_error>
#include <utility>

#include "fs/fuse/parallel_lookups.h"
#include "fs/fuse/thread_status.h"

namespace relicfs {
namespace {

constexpr std::chrono::milliseconds kSlowRequest(2);
constexpr std::chrono::seconds kPauseAfterFailure(1);
constexpr size_t kRequestsUntilAloneAgain = 64;

// libfuse allocates it at the first request.
struct RequestBuffer : fuse_buf {
  RequestBuffer() : fuse_buf{} {}
  RequestBuffer(const RequestBuffer&) = delete;
  RequestBuffer& operator=(const RequestBuffer&) = delete;
  ~RequestBuffer() { std::free(mem); }
};

// False once the connection has ended.
bool receive(fuse_session* session, RequestBuffer& request) {
  while (fuse_session_exited(session) == 0) {
    const int length = fuse_session_receive_buf(session, &request);
    if (length >= 0) {
      return length > 0;
    }
    // libfuse has logged it. The likely cause is a lack of memory, which may pass.
    if (length != -EINTR) {
      std::this_thread::sleep_for(kPauseAfterFailure);
    }
  }
  return false;
}

}  // namespace

void WorkerPool::run() {
  allow_parallel_lookups(session_);
  std::unique_lock lock(mutex_);
  add_listener();
  while (!ended_) {
    const uint64_t seen = requests_;
    if (activity_.wait_for(lock, kSlowRequest, [this] { return ended_; }) || requests_ != seen) {
      continue;
    }
    if (listeners_ == 0) {
      add_listener();
    } else {
      watching_ = false;
      activity_.wait(lock, [this] { return watching_ || ended_; });
    }
  }
  std::vector<std::thread> threads = std::move(threads_);
  lock.unlock();
  for (std::thread& thread : threads) {
    thread.join();
  }
}

void WorkerPool::add_listener() {
  if (resting_ > 0) {
    --resting_;
    ++calls_;
    ++listeners_;
    called_.notify_one();
  } else if (!ended_ && threads_.size() < most_threads_) {
    try {
      threads_.emplace_back([this] { work(); });
      ++listeners_;
    } catch (const std::system_error&) {
      if (threads_.empty()) {
        throw;
      }
    }
  }
}

pid_t WorkerPool::client_of(pid_t thread) {
  constexpr size_t kMostThreadsRemembered = 256;
  if (has_spare_cores_) {
    return thread;
  }
  if (processes_.size() > kMostThreadsRemembered) {
    processes_.clear();
  }
  const auto [known, is_new] = processes_.try_emplace(thread);
  if (is_new) {
    known->second = ThreadStatus(thread).process();
  }
  return known->second;
}

void WorkerPool::note_request(const fuse_buf& request) {
  fuse_in_header header{};
  std::memcpy(&header, request.mem, sizeof header);
  ++requests_;
  // The kernel's own requests come from process 0.
  const pid_t client = header.pid == 0 ? last_client_ : client_of(static_cast<pid_t>(header.pid));
  if (client != std::exchange(last_client_, client)) {
    crowded_for_ = kRequestsUntilAloneAgain;
  } else if (crowded_for_ > 0) {
    --crowded_for_;
  }
  if (listeners_ == 0 && crowded_for_ > 0) {
    add_listener();
  }
  if (!std::exchange(watching_, true)) {
    activity_.notify_one();
  }
}

void WorkerPool::work() {
  RequestBuffer request;
  while (receive(session_, request)) {
    std::unique_lock lock(mutex_);
    --listeners_;
    note_request(request);
    lock.unlock();
    fuse_session_process_buf(session_, &request);
    lock.lock();
    if (listeners_ == 0 || crowded_for_ > 0) {
      ++listeners_;
      continue;
    }
    ++resting_;
    called_.wait(lock, [this] { return calls_ > 0 || ended_; });
    if (ended_) {
      return;
    }
    --calls_;
  }
  const std::scoped_lock lock(mutex_);
  ended_ = true;
  called_.notify_all();
  activity_.notify_all();
}

}  // namespace relicfs
