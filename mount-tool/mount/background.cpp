#include "mount-tool/mount/background.h"

#include <fcntl.h>

#include <array>

#include "mount-tool/command.h"

namespace relicfs {

Background::Background() : nowhere_(open("/dev/null", O_RDWR | O_CLOEXEC)) {
  std::array<int, 2> ends{};
  if (!nowhere_ || pipe2(ends.data(), O_CLOEXEC) != 0) {
    throw_last_error("start", "the daemon");
  }
  const Descriptor from_child(ends[0]);
  to_parent_ = Descriptor(ends[1]);
  const pid_t child = fork();
  if (child < 0) {
    throw_last_error("start", "the daemon");
  }
  if (child > 0) {
    to_parent_ = Descriptor();
    char word = 0;
    _exit(read(from_child.get(), &word, 1) == 1 ? kExitDone : kExitFailed);
  }
}

void Background::leave_process_group() {
  setsid();
}

void Background::report_ready() {
  redirect_standard_streams(nowhere_.get());
  // If the parent was interrupted meanwhile, there is nobody to tell, and the mount stays.
  [[maybe_unused]] const ssize_t told = write(to_parent_.get(), "r", 1);
  to_parent_ = Descriptor();
}

void redirect_standard_streams(int target) {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    dup2(target, stream);
  }
}

}  // namespace relicfs
