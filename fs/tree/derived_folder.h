#pragma once

#include <atomic>
#include <mutex>
#include <vector>

#include "fs/tree/folder_version.h"

namespace relicfs {

// A folder that relicfs makes: that of a recognised file, or one within it. It keeps its latest
// version, and makes another when what that was made from has changed.
class DerivedFolder : public Folder {
 public:
  struct Latest {
    std::shared_ptr<FolderVersion> version;
    std::shared_ptr<const Contents> contents;
  };

  const std::string& path() const final { return path_; }
  std::shared_ptr<const Listing> list() final;
  std::optional<Entry> find(std::string_view name) final;
  bool never_holds(std::string_view name) final;
  Preparation prepare(FileKinds wanted) final;

  // Decodes the source if it has not been, or has changed since.
  Latest latest();
  // Makes the next use look at the source again, however recently it was looked at.
  virtual void distrust() { trusted_until_ = Clock::time_point(); }
  // Of the file that is decoded to make it, or of one that holds that file.
  virtual uint64_t source_size() = 0;

 protected:
  struct Made {
    std::shared_ptr<const Contents> contents;
    std::shared_ptr<const Provenance> provenance;
  };

  DerivedFolder(TreeState& state, std::string path)
      : state_(state), path_(std::move(path)), place_in_cache_(state.workspace.cache) {}

  TreeState& state() const { return state_; }

  // Both are called under one lock, in this order. `earlier` is empty the first time, or if an
  // ingredient other than the source has changed.
  virtual bool source_has_changed() = 0;
  virtual Made make(const Made& earlier) = 0;

 private:
  class VersionListing;

  std::shared_ptr<DerivedFolder> self();
  Latest try_latest();
  bool ingredients_have_changed();
  void adopt(Made made);
  Entry entry_for(const Latest& latest, const Provenance::Stamp& stamp, Slot slot, Item item);

  TreeState& state_;
  const std::string path_;
  std::atomic<Clock::time_point> trusted_until_;

  // Held while decoding, so that those who meet share one decode.
  std::timed_mutex latest_mutex_;
  Latest latest_;
  // Whether prepare() has seen it.
  std::atomic<bool> is_prepared_ = false;
  // Those that a reader or the kernel still holds.
  std::vector<std::weak_ptr<FolderVersion>> versions_;
  // Lets the cache keep this folder, with its sizes, when the kernel has forgotten it.
  Cache::Place place_in_cache_;
};

}  // namespace relicfs
