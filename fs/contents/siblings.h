#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fs/contents/volume_tree.h"

namespace relicfs {

// The members of one folder of a volume, each recognised like a file of a source folder.
class Siblings {
 public:
  // A member's place among these.
  using Place = uint32_t;

  // `path` is the folder's, from the root of the tree.
  Siblings(std::shared_ptr<const VolumeTree> tree, MemberId folder, std::string path);

  const std::shared_ptr<const VolumeTree>& tree() const { return tree_; }
  const std::string& path() const { return path_; }
  Place count() const { return static_cast<Place>(ids_.size()); }
  MemberId id(Place place) const { return ids_[place]; }
  const Member& operator[](Place place) const { return (*tree_)[id(place)]; }
  // Null for a folder or an ordinary file.
  const Format* format(Place place) const { return formats_[place]; }
  std::shared_ptr<const Source> open(Place place) const { return tree_->open(id(place)); }
  size_t footprint() const;

  // As for Neighbours. The search returns whether it is over.
  std::optional<std::string> read(std::string_view name) const;
  bool search(std::string_view format, const Neighbours::Found& found) const;

 private:
  std::shared_ptr<const VolumeTree> tree_;
  std::string path_;
  std::span<const MemberId> ids_;
  std::vector<const Format*> formats_;
  std::map<std::string_view, std::vector<Place>> by_format_;
  mutable std::once_flag sorted_;
  // The files that read() may give, whatever their letter case.
  mutable std::vector<Place> by_name_;
};

// All that a format is given of a volume's file.
class MemberInput final : private Neighbours {
 public:
  // `file` is null while the member is being recognised.
  MemberInput(const Siblings& siblings, Siblings::Place place, const RecognisedFile* file);

  Input input() const;

 private:
  std::optional<std::string> read(std::string_view name) const override;
  void search(std::string_view format, const Found& found) const override;

  const Siblings& siblings_;
  Siblings::Place place_;
  const RecognisedFile* file_;
  std::shared_ptr<const Source> source_;
  std::string head_;
};

}  // namespace relicfs
