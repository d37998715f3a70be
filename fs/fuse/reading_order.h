#pragma once

#include <sys/types.h>

#include <vector>

#include "fs/contents/contents.h"

namespace relicfs {

// Tells from its reads whether a process goes through a folder in order, with all of its threads.
class ReadingOrder {
 public:
  // How far behind the others one of so many threads may be.
  static int64_t longest_lag(size_t threads);

  // Returns whether that is now known, with `slot` the furthest that the process has come.
  bool follow(pid_t thread, Slot slot, size_t threads);
  void forget() { streak_ = 0; }
  // 1 or -1.
  int direction() const { return direction_; }

 private:
  int direction_ = 1;
  Slot furthest_ = 0;
  size_t streak_ = 0;
  // Those that took part in the streak. Any other may be about to open a file anywhere.
  std::vector<pid_t> threads_;
};

}  // namespace relicfs
