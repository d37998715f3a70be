#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <utility>

#include "codecs/archive/unpacked.h"
#include "codecs/model/volume.h"

namespace relicfs::archives {

// Where a member's bytes lie: in the archive as they are, or among the unpacked bytes.
struct Extent {
  uint64_t start = 0;
  uint64_t size = 0;
  bool is_unpacked = false;
};

class ArchiveStore final : public MemberStore {
 public:
  ArchiveStore(std::deque<Extent> extents, std::unique_ptr<const Unpacked> unpacked)
      : extents_(std::move(extents)), unpacked_(std::move(unpacked)) {}

  std::shared_ptr<const Source> open(MemberId file, const OpenVolume& volume) const override;
  bool holds_bytes() const override { return unpacked_->is_in_memory(); }
  size_t heap_bytes() const override;

 private:
  std::deque<Extent> extents_;
  std::unique_ptr<const Unpacked> unpacked_;
};

}  // namespace relicfs::archives
