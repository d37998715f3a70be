#pragma once

#include <unistd.h>

#include <cerrno>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace relicfs {

// Owns a file descriptor.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(other.release()) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() {
    if (number_ >= 0) {
      const int pending_error = errno;
      close(number_);
      errno = pending_error;
    }
  }

  int get() const { return number_; }
  int release() { return std::exchange(number_, -1); }
  explicit operator bool() const { return number_ >= 0; }

 private:
  int number_ = -1;
};

// Reports the system call that just failed, as "cannot read PATH: reason".
[[noreturn]] inline void throw_last_error(std::string_view action, std::string_view path) {
  const int error = errno;
  throw std::system_error(
      error, std::generic_category(),
      "cannot " + std::string(action) + " " + std::string(path.empty() ? "." : path));
}

}  // namespace relicfs
