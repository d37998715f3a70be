#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>
#include <unordered_map>
#include <vector>

#include "codecs/support/cores.h"
#include "fs/fuse/libfuse.h"
#include "fs/timestamp.h"

namespace relicfs {

// The threads that take requests from the kernel.
//
// The kernel hands requests round all threads that listen, and waking a cold thread costs more than
// most answers. So while one process is asking, one thread answers. Another starts to listen as
// soon as a second process asks, or a request has taken a few milliseconds. Where there are cores
// to spare, each of a process's threads counts as a process.
class WorkerPool {
 public:
  WorkerPool(fuse_session* session, size_t most_threads)
      : session_(session), most_threads_(most_threads) {}

  // Returns when the connection has ended.
  void run();

 private:
  void work();
  // These need the mutex held.
  pid_t client_of(pid_t thread);
  void note_request(const fuse_buf& request);
  void add_listener();

  fuse_session* session_;
  const size_t most_threads_;

  std::mutex mutex_;
  std::condition_variable called_;
  std::condition_variable activity_;
  std::vector<std::thread> threads_;
  // Includes those that were called and are on their way.
  size_t listeners_ = 0;
  size_t resting_ = 0;
  size_t calls_ = 0;
  uint64_t requests_ = 0;
  bool watching_ = true;
  bool ended_ = false;

  const bool has_spare_cores_ = usable_cores() > 2;
  // By thread.
  std::unordered_map<pid_t, pid_t> processes_;
  pid_t last_client_ = 0;
  // Counts down with each request, from the last change of client.
  size_t crowded_for_ = 0;
};

}  // namespace relicfs
