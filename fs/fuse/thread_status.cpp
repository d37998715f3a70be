#include "fs/fuse/thread_status.h"

#include <fcntl.h>
#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "codecs/support/ascii.h"
#include "fs/source/descriptor.h"

namespace relicfs {

ThreadStatus::ThreadStatus(pid_t thread) : thread_(thread) {
  constexpr size_t kLongestStatus = 8192;
  const Descriptor file(open(fmt::format("/proc/{}/status", thread).c_str(), O_RDONLY | O_CLOEXEC));
  text_.resize(kLongestStatus);
  text_.resize(
      static_cast<size_t>(std::max<ssize_t>(read(file.get(), text_.data(), text_.size()), 0)));
}

std::optional<uint64_t> ThreadStatus::number(std::string_view field, int base) const {
  const std::string label = fmt::format("\n{}:", field);
  const size_t at = text_.find(label);
  if (at == std::string::npos) {
    return std::nullopt;
  }
  const std::string_view digits =
      ascii::trim_left(std::string_view(text_).substr(at + label.size()));
  uint64_t value = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  return value;
}

}  // namespace relicfs
