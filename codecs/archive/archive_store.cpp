#include "codecs/archive/archive_store.h"

#include "codecs/support/footprint.h"
#include "codecs/support/source_views.h"

namespace relicfs::archives {
namespace {

class UnpackedSource final : public Source {
 public:
  UnpackedSource(std::shared_ptr<const Unpacked> all, const Extent& extent,
                 MemberStore::OpenVolume archive)
      : all_(std::move(all)), extent_(extent), archive_(std::move(archive)) {}

  uint64_t size() const override { return extent_.size; }
  void read_into(uint64_t offset, std::span<char> out) const override {
    all_->read(extent_.start + offset, out, archive_);
  }

 private:
  std::shared_ptr<const Unpacked> all_;
  Extent extent_;
  MemberStore::OpenVolume archive_;
};

}  // namespace

std::shared_ptr<const Source> ArchiveStore::open(MemberId file, const OpenVolume& volume) const {
  const Extent& extent = extents_.at(file);
  if (!extent.is_unpacked) {
    return std::make_shared<SourceRange>(volume(), extent.start, extent.size);
  }
  return std::make_shared<UnpackedSource>(
      std::shared_ptr<const Unpacked>(shared_from_this(), unpacked_.get()), extent, volume);
}

size_t ArchiveStore::heap_bytes() const {
  return relicfs::heap_bytes(extents_, unpacked_);
}

}  // namespace relicfs::archives
