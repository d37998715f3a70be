#include "fs/fuse/requester.h"

#include <csignal>
#include <optional>
#include <utility>

#include "fs/fuse/thread_status.h"

namespace relicfs {
namespace {

constexpr std::chrono::milliseconds kBetweenLooks(100);

constexpr uint64_t bit_of(int signal) {
  return uint64_t{1} << static_cast<unsigned>(signal - 1);
}

// The kernel turns every signal that will kill into SIGKILL. The others ask a program to end.
constexpr uint64_t kEndingSignals =
    bit_of(SIGKILL) | bit_of(SIGINT) | bit_of(SIGTERM) | bit_of(SIGQUIT);

// Nothing if the thread cannot be seen from here.
std::optional<bool> is_asked_to_end(pid_t thread) {
  constexpr int kHexadecimal = 16;
  const ThreadStatus status(thread);
  const auto own = status.number("SigPnd", kHexadecimal);
  const auto shared = status.number("ShdPnd", kHexadecimal);
  const auto blocked = status.number("SigBlk", kHexadecimal);
  if (!own || !shared || !blocked) {
    return std::nullopt;
  }
  return ((*own | *shared) & ~*blocked & kEndingSignals) != 0;
}

}  // namespace

bool Requester::has_given_up() {
  if (const Clock::time_point now = Clock::now(); !has_given_up_ && now >= next_look_) {
    if (std::exchange(next_look_, now + kBetweenLooks) != Clock::time_point()) {
      has_given_up_ = is_asked_to_end(fuse_req_ctx(request_)->pid)
                          .value_or(fuse_req_interrupted(request_) != 0);
    }
  }
  return has_given_up_;
}

}  // namespace relicfs
