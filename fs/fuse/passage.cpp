#include "fs/fuse/passage.h"

#include <xxhash.h>

#include <utility>

#include "codecs/support/errors.h"

namespace relicfs {

Passage::Passage(std::shared_ptr<const Passage> above, std::shared_ptr<Folder> folder,
                 const Access& shown)
    : above_(std::move(above)),
      folder_(std::move(folder)),
      shown_(shown),
      key_(XXH3_64bits_withSeed(&shown_, sizeof shown_, above_ ? above_->key_ : 0)) {}

void Passage::require_as_open() const {
  for (const Passage* step = this; step != nullptr; step = step->above_.get()) {
    if (is_narrower(step->folder_->attributes().access(), step->shown_)) {
      throw SourceChanged();
    }
  }
}

void RootGuard::show(const Access& access) {
  const std::scoped_lock lock(mutex_);
  if (access != shown_) {
    shown_before_ = std::exchange(shown_, access);
    shown_before_until_ = shown_until_;
  }
  shown_until_ = Clock::now() + kernel_trusts_for_;
}

bool RootGuard::kernel_may_be_too_generous(const Access& now) const {
  const std::scoped_lock lock(mutex_);
  const Clock::time_point time = Clock::now();
  return (time < shown_until_ && is_narrower(now, shown_)) ||
         (time < shown_before_until_ && is_narrower(now, shown_before_));
}

}  // namespace relicfs
