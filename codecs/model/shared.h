#pragma once

#include <memory>
#include <utility>

#include "codecs/support/footprint.h"

namespace relicfs {

// A value that never changes, so that all its copies can be one. It reads as a `const T&`.
// Making one allocates; copying one does not.
template <typename T>
class Shared {
 public:
  // Reads as T{}.
  Shared() = default;
  Shared(T value) : value_(std::make_shared<const T>(std::move(value))) {}

  const T& operator*() const { return value_ ? *value_ : standard(); }
  const T* operator->() const { return &**this; }
  operator const T&() const { return **this; }

  bool operator==(const Shared& other) const { return value_ == other.value_ || **this == *other; }
  bool operator==(const T& other) const { return **this == other; }

  // Keeps the present value if it is equal, so that it goes on being shared.
  const Shared& become(const T& value) { return *this == value ? *this : *this = Shared(value); }

  // Each copy answers for its share.
  size_t heap_bytes() const {
    const auto copies = static_cast<size_t>(value_.use_count());
    return copies == 0 ? 0 : (relicfs::heap_bytes(value_) + kCountersSize + copies - 1) / copies;
  }

 private:
  static constexpr size_t kCountersSize = 16;

  static const T& standard() {
    static const T value{};
    return value;
  }

  std::shared_ptr<const T> value_;
};

}  // namespace relicfs
