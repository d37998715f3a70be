#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "fs/contents/recognised_file.h"

namespace relicfs {

// What the volumes around a file leave to it.
struct Nesting {
  // How many of them are disks or dumps.
  int disks = 0;
  // How many bytes it may unpack to, at every depth together.
  uint64_t allowance = 0;
};

// The members of one version of a volume, for all of its folders. Like a mailbox's index, they
// are out of reach of eviction. Bytes that the model holds in memory come and go with the cache.
class VolumeTree {
 public:
  VolumeTree(std::shared_ptr<const RecognisedFile> file,
             const std::shared_ptr<const Decoded>& decoded, const Nesting& nesting);

  const std::shared_ptr<const RecognisedFile>& file() const { return file_; }
  Workspace& workspace() const { return file_->workspace(); }
  const Metadata& hints() const { return volume_->hints; }
  const Member& operator[](MemberId id) const { return volume_->members[id]; }
  Timestamp modified(MemberId id) const { return date_or((*this)[id].date, modified_); }

  // In the volume's order.
  std::span<const MemberId> members_of(MemberId folder) const;
  // Whether anything below the folder has a warning.
  bool holds_damage(MemberId folder) const { return holds_damage_[folder]; }

  std::shared_ptr<const Source> open(MemberId file) const;
  Nesting nesting_of(MemberId file) const;
  size_t footprint() const { return footprint_; }

 private:
  void mark_damage_above(const Member& member);

  std::shared_ptr<const RecognisedFile> file_;
  Timestamp modified_;
  // Without its store, if that holds the bytes.
  std::shared_ptr<const Volume> volume_;
  std::vector<MemberId> by_folder_;
  std::vector<bool> holds_damage_;
  // What is left when the members are paid for.
  Nesting inner_;
  uint64_t bytes_ = 0;
  uint64_t bytes_of_archives_ = 0;
  size_t footprint_ = 0;
};

}  // namespace relicfs
