#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "codecs/support/scratch.h"
#include "fs/contents/contents.h"

namespace relicfs {

// A copy on disk of a large output that did not last in the cache. The kernel does not say which
// files are open, so several that are read in turns would evict each other, and be made whole again
// for every piece.
class SpilledCopy {
 public:
  struct Whole {
    std::shared_ptr<const std::string> bytes;
    bool was_made_again = false;
  };

  // From the copy if there is one, else from the Whole that `obtain` gives.
  template <typename Obtain>
  std::string read(Scratch& scratch, uint64_t offset, size_t length, const Obtain& obtain) {
    if (std::optional<std::string> piece = read_copy(offset, length)) {
      return std::move(*piece);
    }
    const Whole whole = obtain();
    if (whole.was_made_again && length < whole.bytes->size()) {
      keep(scratch, *whole.bytes);
    }
    return std::string(slice(*whole.bytes, offset, length));
  }

 private:
  // Does nothing for a small output, or if the disk has no room.
  void keep(Scratch& scratch, std::string_view bytes);
  std::optional<std::string> read_copy(uint64_t offset, size_t length) const;

  std::once_flag created_;
  // Set after `area_` and `size_`.
  std::atomic<bool> exists_ = false;
  std::atomic<bool> found_no_room_ = false;
  std::unique_ptr<Scratch::Area> area_;
  uint64_t size_ = 0;
};

}  // namespace relicfs
