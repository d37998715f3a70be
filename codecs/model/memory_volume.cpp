#include "codecs/model/memory_volume.h"

#include <utility>

#include "codecs/support/footprint.h"
#include "codecs/support/source_views.h"

namespace relicfs {
namespace {

class MemoryStore final : public MemberStore {
 public:
  explicit MemoryStore(std::vector<VolumeFile> files) : files_(std::move(files)) {}

  const std::vector<VolumeFile>& files() const { return files_; }

  std::shared_ptr<const Source> open(MemberId file, const OpenVolume& /*volume*/) const override {
    return std::make_shared<BorrowedSource>(shared_from_this(), files_.at(file).bytes);
  }
  bool holds_bytes() const override { return true; }
  size_t heap_bytes() const override {
    size_t total = files_.capacity() * sizeof(VolumeFile);
    for (const VolumeFile& file : files_) {
      total += relicfs::heap_bytes(file.name, file.bytes, file.report);
    }
    return total;
  }

 private:
  std::vector<VolumeFile> files_;
};

std::shared_ptr<const MemberNotes> notes_on(const VolumeFile& file) {
  if (file.plain_suffix.empty() && file.report.warnings().empty() && !file.to_text) {
    return nullptr;
  }
  return std::make_shared<const MemberNotes>(
      MemberNotes{file.plain_suffix, file.report, file.to_text});
}

}  // namespace

Volume volume_of(std::vector<VolumeFile> files, Metadata hints) {
  Volume volume{.hints = std::move(hints)};
  for (const VolumeFile& file : files) {
    volume.members.push_back(
        {.name = file.name, .size = file.bytes.size(), .date = file.date, .notes = notes_on(file)});
  }
  volume.store = std::make_shared<MemoryStore>(std::move(files));
  return volume;
}

const std::vector<VolumeFile>& files_in(const Volume& volume) {
  return dynamic_cast<const MemoryStore&>(*volume.store).files();
}

}  // namespace relicfs
