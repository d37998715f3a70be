#pragma once

#include <memory>
#include <mutex>

#include "fs/tree/node.h"

namespace relicfs {

// The rights that the kernel was shown on its way down to a folder, in a mount that others may use.
//
// The kernel checks rights only as it walks a path, and a folder's node stands for whatever is at
// its path now. So whoever holds a node could read what has replaced it, or lies under a new and
// closed folder. Instead, a node fails once its passage has narrowed, and a fresh walk gets
// another.
class Passage {
 public:
  // `above` is null for an entry of the root.
  Passage(std::shared_ptr<const Passage> above, std::shared_ptr<Folder> folder,
          const Access& shown);

  // The same for passages that show the same rights.
  uint64_t key() const { return key_; }
  // Throws SourceChanged if one of the folders may now keep out someone whom it let in.
  void require_as_open() const;

 private:
  std::shared_ptr<const Passage> above_;
  std::shared_ptr<Folder> folder_;
  Access shown_;
  uint64_t key_;
};

// The root's node cannot be renewed, so after its rights narrow only its owner is served, until the
// kernel must have learnt of it.
class RootGuard {
 public:
  explicit RootGuard(Clock::duration kernel_trusts_for) : kernel_trusts_for_(kernel_trusts_for) {}

  // Called when the kernel is told the root's rights.
  void show(const Access& access);
  bool kernel_may_be_too_generous(const Access& now) const;

 private:
  const Clock::duration kernel_trusts_for_;
  mutable std::mutex mutex_;
  Access shown_;
  // A request that the kernel let through before it learnt of narrower rights may be on its way.
  Access shown_before_;
  Clock::time_point shown_before_until_;
  Clock::time_point shown_until_;
};

}  // namespace relicfs
