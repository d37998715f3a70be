#pragma once

#include <mutex>

#include "fs/contents/provenance.h"
#include "fs/tree/node.h"
#include "fs/tree/tree_state.h"

namespace relicfs {

// The files of one version of a derived folder.
//
// The kernel may remember a name for months, so a version that is superseded lets go of its
// contents: else every state of a mailbox that anyone ever looked into would keep its index. Files
// that are the same in the latest version are read from that; the others last a little longer.
class FolderVersion final : public Files {
 public:
  FolderVersion(TreeState& state, uint64_t folder_inode, std::shared_ptr<const Contents> contents,
                std::shared_ptr<const Provenance> provenance);

  const std::shared_ptr<const Provenance>& provenance() const { return provenance_; }
  uint64_t folder_inode() const { return folder_inode_; }

  // Called for each later version, with the slots in which that equals the one before it.
  void supersede(const std::shared_ptr<const Contents>& latest, SlotRange unchanged);
  bool is_same_in_latest(Slot slot) const;
  // Whether it has lain unread for so long that later versions need not tell it of themselves.
  bool is_abandoned() const;

  Attributes attributes(Slot slot) const override;
  std::string read(Slot slot, uint64_t offset, size_t length) const override;
  Slot slot_count() const override { return slot_count_; }
  Glance glance(Slot slot) const override;
  bool is_unrecognised(Slot slot) const override;

 private:
  // Throws SourceChanged if that slot's bytes are no longer to be had.
  std::shared_ptr<const Contents> contents_for(Slot slot) const;

  TreeState& state_;
  const uint64_t folder_inode_;
  const Slot slot_count_;
  const std::shared_ptr<const Provenance> provenance_;

  mutable std::mutex mutex_;
  // Null once superseded.
  std::shared_ptr<const Contents> current_;
  std::weak_ptr<const Contents> own_;
  std::weak_ptr<const Contents> latest_;
  SlotRange same_in_latest_;
  mutable std::atomic<Clock::time_point> last_read_ = Clock::time_point::max();
};

}  // namespace relicfs
