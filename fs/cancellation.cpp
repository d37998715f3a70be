#include "fs/cancellation.h"

#include <chrono>
#include <utility>

namespace relicfs {
namespace {

thread_local const CancellationScope* innermost_scope = nullptr;

}  // namespace

CancellationScope::CancellationScope(std::function<bool()> is_cancelled)
    : is_cancelled_(std::move(is_cancelled)), outer_(std::exchange(innermost_scope, this)) {}

CancellationScope::~CancellationScope() {
  innermost_scope = outer_;
}

void throw_if_cancelled() {
  if (innermost_scope != nullptr && innermost_scope->is_cancelled_()) {
    throw std::system_error(std::make_error_code(std::errc::interrupted));
  }
}

std::unique_lock<std::timed_mutex> lock_unless_cancelled(std::timed_mutex& mutex) {
  constexpr std::chrono::milliseconds kPatience(50);
  std::unique_lock lock(mutex, std::try_to_lock);
  while (!lock && !lock.try_lock_for(kPatience)) {
    throw_if_cancelled();
  }
  return lock;
}

}  // namespace relicfs
