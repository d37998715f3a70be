#pragma once

#include "fs/source/descriptor.h"

namespace relicfs {

// Goes on in a child process. The parent stays until the child is ready or gone, and then exits,
// so start-up errors reach the terminal and the caller's status.
class Background {
 public:
  // Returns only in the child.
  Background();

  // Only after mounting: autofs lets the automounter's process group alone reach the mount point,
  // and makes all others wait for that very mount.
  static void leave_process_group();

  // Leaves the terminal, and lets the parent exit with success.
  void report_ready();

 private:
  Descriptor to_parent_;
  Descriptor nowhere_;
};

// Points standard input, output and error at the open file `target`.
void redirect_standard_streams(int target);

}  // namespace relicfs
