#pragma once

#include <sys/types.h>

#include <string>

#include "fs/fuse/session.h"
#include "fs/source/descriptor.h"

namespace relicfs {

// A child process that never touches the source, and so stays unconfined: Landlock forbids the
// daemon itself to unmount. It also cuts the connection if a killed daemon fails to go.
//
// It does not unmount after a crash. A dead mount gives errors, but an empty folder would let
// `rsync --delete` wipe a backup.
class Unmounter {
 public:
  // Forks, so it must come before any thread.
  Unmounter(Session& session, const std::string& mount_point);
  ~Unmounter();

  // Returns once the mount is detached; false if the child is gone.
  bool unmount();

 private:
  Descriptor channel_;
  pid_t child_;
};

}  // namespace relicfs
