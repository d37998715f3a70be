#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "fs/contents/siblings.h"

namespace relicfs {

// Disks and dumps may lie in one another, down to this many in all.
constexpr int kDeepestVolume = 3;
// The same for archives and disks together.
constexpr int kDeepestNesting = 8;
// Crossed chains multiply a disk's bytes. Were that allowed at every level, a small file could
// stand for a tree that no backup would finish.
constexpr uint64_t kMostGrowthOfInnerVolume = 2;

// A volume's file that a format claims.
class MemberFile final : public RecognisedFile {
 public:
  MemberFile(std::shared_ptr<const Siblings> siblings, Siblings::Place place, std::string path);

  const std::string& path() const override { return path_; }
  const Format& format() const override { return *siblings_->format(place_); }
  Timestamp modified() const override { return tree().modified(siblings_->id(place_)); }
  uint64_t size() const override { return (*siblings_)[place_].size; }
  int depth() const override { return tree().file()->depth() + 1; }
  std::shared_ptr<const Source> open(Strictness strictness) const override;

  Nesting nesting() const { return tree().nesting_of(siblings_->id(place_)); }

 private:
  Decoded decode(Detail detail) const override;
  const VolumeTree& tree() const { return *siblings_->tree(); }

  std::shared_ptr<const Siblings> siblings_;
  Siblings::Place place_;
  std::string path_;
};

// Of any file, in a volume or not.
Nesting nesting_around(const RecognisedFile& file);

// Replaces a disk in a volume by a warning, if it passes a limit. An archive keeps to its
// allowance by itself.
void limit_inner_volume(Decoded& decoded, const Nesting& nesting, uint64_t source_size);

// Copies the warnings of a volume's file, each with `prefix` before it.
void copy_warnings(const Member& member, const std::string& prefix, Report& to);

}  // namespace relicfs
