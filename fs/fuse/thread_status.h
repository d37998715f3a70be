#pragma once

#include <sys/types.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace relicfs {

// What /proc says of one thread, at one moment.
class ThreadStatus {
 public:
  explicit ThreadStatus(pid_t thread);

  // A thread that cannot be seen from here counts as a process of its own.
  pid_t process() const { return static_cast<pid_t>(number("Tgid").value_or(thread_)); }
  // Nothing if the thread cannot be seen from here.
  std::optional<uint64_t> number(std::string_view field, int base = 10) const;

 private:
  pid_t thread_;
  std::string text_;
};

}  // namespace relicfs
