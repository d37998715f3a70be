#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

namespace relicfs {

// Room on disk for bytes that are too many to hold and costly to make again. It is a cache: what
// is put there may be gone later. Safe to use from several threads.
class Scratch {
 public:
  static constexpr size_t kBlockSize = size_t{256} << 10U;

  // One user's numbered blocks, which go when it does.
  class Area {
   public:
    virtual ~Area() = default;

    // A block always has the same bytes. Throws std::system_error if the disk has no room.
    virtual void put(uint64_t block, std::string_view bytes) = 0;
    // Fills `out` from `offset` in the block, unless the block is absent.
    virtual bool get(uint64_t block, size_t offset, std::span<char> out) = 0;

    // Keeps work that has come as far as `position`. Only the latest few of all areas are kept.
    virtual void park(uint64_t position, std::shared_ptr<void> work) = 0;
    // The work that has come furthest among those from `first` to `last`; null if there is none.
    virtual std::shared_ptr<void> take_parked(uint64_t first, uint64_t last) = 0;
  };

  virtual ~Scratch() = default;

  virtual uint64_t budget() const = 0;
  virtual std::unique_ptr<Area> make_area() = 0;
  // Throws std::system_error if nobody waits for this thread's work any more.
  virtual void heed_cancellation() const = 0;
};

}  // namespace relicfs
