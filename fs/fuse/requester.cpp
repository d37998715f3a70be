#include "fs/fuse/requester.h"

#include <fcntl.h>
#include <fmt/format.h>

#include <array>
#include <charconv>
#include <csignal>
#include <optional>
#include <utility>

#include "codecs/support/ascii.h"
#include "fs/source/descriptor.h"

namespace relicfs {
namespace {

constexpr std::chrono::milliseconds kBetweenLooks(100);

constexpr uint64_t bit_of(int signal) {
  return uint64_t{1} << static_cast<unsigned>(signal - 1);
}

// The kernel turns every signal that will kill into SIGKILL. The others ask a program to end.
constexpr uint64_t kEndingSignals =
    bit_of(SIGKILL) | bit_of(SIGINT) | bit_of(SIGTERM) | bit_of(SIGQUIT);

std::optional<uint64_t> signals_in(std::string_view status, std::string_view field) {
  constexpr int kHexadecimal = 16;
  const size_t at = status.find(field);
  if (at == std::string_view::npos) {
    return std::nullopt;
  }
  const std::string_view digits = ascii::trim_left(status.substr(at + field.size()));
  uint64_t signals = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), signals, kHexadecimal);
  return signals;
}

// Nothing if the thread cannot be seen from here.
std::optional<bool> is_asked_to_end(pid_t thread) {
  const Descriptor file(open(fmt::format("/proc/{}/status", thread).c_str(), O_RDONLY | O_CLOEXEC));
  std::array<char, 8192> buffer{};
  const ssize_t length = read(file.get(), buffer.data(), buffer.size());
  const std::string_view status(buffer.data(), length < 0 ? 0 : static_cast<size_t>(length));
  const auto own = signals_in(status, "\nSigPnd:");
  const auto shared = signals_in(status, "\nShdPnd:");
  const auto blocked = signals_in(status, "\nSigBlk:");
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
