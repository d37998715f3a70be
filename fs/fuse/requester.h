#pragma once

#include "fs/fuse/libfuse.h"
#include "fs/timestamp.h"

namespace relicfs {

// Watches the thread that waits for an answer, while that answer takes long.
//
// The kernel sends the same interrupt for any signal, and none when a fatal one follows. Giving up
// for a signal that is merely caught would fail a healthy `ls`, or leave a shell's glob empty. So
// this looks at which signals are pending, and goes by the interrupt only where it cannot.
class Requester {
 public:
  explicit Requester(fuse_req_t request) : request_(request) {}

  // Cheap enough to call for every block that is read.
  bool has_given_up();

 private:
  fuse_req_t request_;
  Clock::time_point next_look_;
  bool has_given_up_ = false;
};

}  // namespace relicfs
