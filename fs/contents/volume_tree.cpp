#include "fs/contents/volume_tree.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "codecs/model/expansion.h"
#include "codecs/support/footprint.h"

namespace relicfs {
namespace {

std::shared_ptr<const Volume> lasting_part(const std::shared_ptr<const Decoded>& decoded) {
  const auto& volume = std::get<Volume>(decoded->model);
  if (!volume.store->holds_bytes()) {
    return {decoded, &volume};
  }
  return std::make_shared<const Volume>(Volume{.members = volume.members, .hints = volume.hints});
}

uint64_t share_of(uint64_t amount, uint64_t part, uint64_t whole) {
  const double fraction = whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
  return static_cast<uint64_t>(static_cast<double>(amount) * fraction);
}

}  // namespace

VolumeTree::VolumeTree(std::shared_ptr<const RecognisedFile> file,
                       const std::shared_ptr<const Decoded>& decoded, const Nesting& nesting)
    : file_(std::move(file)),
      modified_(file_->modified()),
      volume_(lasting_part(decoded)),
      by_folder_(volume_->members.size()),
      holds_damage_(volume_->members.size()),
      inner_(nesting) {
  std::iota(by_folder_.begin(), by_folder_.end(), MemberId{0});
  std::ranges::sort(by_folder_, {},
                    [this](MemberId id) { return std::pair((*this)[id].folder, id); });
  inner_.disks += file_->format().placement == Placement::kInPlace ? 1 : 0;
  for (const Member& member : volume_->members) {
    inner_.allowance -= std::min(inner_.allowance, expansion::cost_of(member));
    bytes_ += member.size;
    bytes_of_archives_ += member.is_named_as_archive ? member.size : 0;
    mark_damage_above(member);
  }
  footprint_ = sizeof *this + heap_bytes(volume_, by_folder_);
  if (volume_->store) {
    // Its weight is ours now.
    file_->release_model();
  }
}

void VolumeTree::mark_damage_above(const Member& member) {
  if (member.notes && !member.notes->report.warnings().empty()) {
    for (MemberId above = member.folder; above != Member::kRoot && !holds_damage_[above];
         above = (*this)[above].folder) {
      holds_damage_[above] = true;
    }
  }
}

std::span<const MemberId> VolumeTree::members_of(MemberId folder) const {
  const auto found = std::ranges::equal_range(by_folder_, folder, {},
                                              [this](MemberId id) { return (*this)[id].folder; });
  return {found.begin(), found.end()};
}

std::shared_ptr<const Source> VolumeTree::open(MemberId file) const {
  std::shared_ptr<const MemberStore> store = volume_->store;
  if (!store) {
    store = std::get<Volume>(file_->model()->model).store;
    // A search comes to each disk once. Only one that is come back to is worth fresh memory.
    if (!file_->model_was_made_again()) {
      file_->mark_model_spent();
    }
  }
  return store->open(file, [volume = file_] { return volume->open(Strictness::kThisVersion); });
}

// Half goes to all files by their size. The other half goes to those that are named as archives,
// so that a large ordinary file does not starve them; and they get back part of what they cost.
Nesting VolumeTree::nesting_of(MemberId file) const {
  const Member& member = (*this)[file];
  const uint64_t half = inner_.allowance / 2;
  uint64_t allowance = share_of(half, member.size, bytes_);
  if (member.is_named_as_archive) {
    allowance += share_of(half, member.size, bytes_of_archives_) + (expansion::kCostOfArchive / 2);
  }
  return {inner_.disks, allowance};
}

}  // namespace relicfs
