#include "fs/tree/folder_version.h"

#include <algorithm>
#include <utility>

#include "codecs/support/errors.h"
#include "fs/tree/attributes.h"

namespace relicfs {

FolderVersion::FolderVersion(TreeState& state, uint64_t folder_inode,
                             std::shared_ptr<const Contents> contents,
                             std::shared_ptr<const Provenance> provenance)
    : state_(state),
      folder_inode_(folder_inode),
      slot_count_(contents->slot_count()),
      provenance_(std::move(provenance)),
      current_(std::move(contents)),
      own_(current_),
      same_in_latest_{0, slot_count_} {}

void FolderVersion::supersede(const std::shared_ptr<const Contents>& latest, SlotRange unchanged) {
  std::unique_lock lock(mutex_);
  latest_ = latest;
  same_in_latest_ = {std::max(same_in_latest_.begin, unchanged.begin),
                     std::min(same_in_latest_.end, unchanged.end)};
  const std::shared_ptr<const Contents> own = std::exchange(current_, nullptr);
  if (own) {
    last_read_ = Clock::now();
  }
  lock.unlock();
  if (own && own != latest) {
    state_.superseded.hold(own, own->footprint());
  }
}

bool FolderVersion::is_abandoned() const {
  return last_read_.load() < state_.abandoned_before.load();
}

bool FolderVersion::is_same_in_latest(Slot slot) const {
  const std::scoped_lock lock(mutex_);
  return !is_abandoned() && same_in_latest_.contains(slot);
}

std::shared_ptr<const Contents> FolderVersion::contents_for(Slot slot) const {
  std::unique_lock lock(mutex_);
  if (current_) {
    return current_;
  }
  if (is_abandoned()) {
    throw SourceChanged();
  }
  last_read_ = Clock::now();
  if (auto latest = same_in_latest_.contains(slot) ? latest_.lock() : nullptr) {
    return latest;
  }
  std::shared_ptr<const Contents> own = own_.lock();
  lock.unlock();
  if (!own) {
    throw SourceChanged();
  }
  state_.superseded.hold(own, own->footprint());
  return own;
}

Attributes FolderVersion::attributes(Slot slot) const {
  const std::shared_ptr<const Contents> contents = contents_for(slot);
  return derived_file_attributes(folder_inode_, provenance_->stamp(), slot,
                                 contents->item(slot)->modified, contents->size(slot));
}

std::string FolderVersion::read(Slot slot, uint64_t offset, size_t length) const {
  return contents_for(slot)->read(slot, offset, length);
}

Glance FolderVersion::glance(Slot slot) const try {
  const std::optional<Item> item = contents_for(slot)->item(slot);
  return item && !item->is_folder ? Glance{item->size, FileKinds::of(item->name)} : Glance();
} catch (const SourceChanged&) {
  return {};
}

bool FolderVersion::is_unrecognised(Slot slot) const {
  return contents_for(slot)->is_unrecognised(slot);
}

}  // namespace relicfs
