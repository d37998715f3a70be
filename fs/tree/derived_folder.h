#pragma once

#include "fs/tree/node.h"
#include "fs/tree/tree_state.h"

namespace relicfs {

// A folder that relicfs makes: that of a recognised file, or one within it.
class DerivedFolder : public Folder {
 public:
  // One version of the folder.
  struct Edition {
    std::shared_ptr<const Contents> contents;
    FileStatus source;
    Attributes attributes;
  };

  const std::string& path() const final { return path_; }
  std::shared_ptr<const Listing> list() final;
  std::optional<Entry> find(std::string_view name) final;
  void prepare() final;

  // Decodes the source if it has not been, or has changed since.
  std::shared_ptr<const Edition> edition();
  // Makes the next use look at the source again, however recently it was looked at.
  virtual void distrust() = 0;

 protected:
  DerivedFolder(TreeState& state, std::string path)
      : state_(state), path_(std::move(path)), keepsake_(state.workspace.cache) {}

  TreeState& state() const { return state_; }

  // What the folder is made from, and how. A new `basis` means a new edition.
  struct Recipe {
    std::shared_ptr<const void> basis;
    std::function<Edition()> make;
  };
  virtual Recipe recipe() = 0;
  // Of the outermost source.
  virtual uint64_t source_size() = 0;

 private:
  class EditionFiles;
  class EditionListing;

  std::shared_ptr<DerivedFolder> self();
  std::shared_ptr<const Edition> try_edition();
  std::shared_ptr<const Files> files_of(const std::shared_ptr<const Edition>& edition);
  Entry entry_for(const Edition& edition, const std::shared_ptr<const Files>& files, Slot slot,
                  Item item);

  TreeState& state_;
  const std::string path_;

  // Held while decoding, so that those who meet share one decode.
  std::mutex edition_mutex_;
  std::weak_ptr<const void> basis_;
  std::shared_ptr<const Edition> edition_;
  std::weak_ptr<const EditionFiles> files_;
  // Lets the cache keep this folder, with its sizes, when the kernel has forgotten it.
  Cache::Place keepsake_;
};

}  // namespace relicfs
