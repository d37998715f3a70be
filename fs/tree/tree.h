#pragma once

#include <utility>
#include <vector>

#include "fs/tree/node.h"
#include "fs/tree/tree_state.h"

namespace relicfs {

class FontTrees;

// The converted view of a source folder or file. Making it reads nothing.
// Nodes and listings must be let go before the tree.
class Tree {
 public:
  using Statistic = std::pair<std::string_view, uint64_t>;

  Tree(const std::string& source, const Settings& settings);
  // For a tree that shares another's spill file, and with it the `spill` budget.
  Tree(const std::string& source, const Settings& settings,
       const std::shared_ptr<Scratch>& spill_file);
  ~Tree();

  const std::shared_ptr<Folder>& root() const { return root_; }
  const SourceRoot& source() const { return state_.root; }
  const Settings& settings() const { return state_.workspace.settings; }
  std::vector<Statistic> statistics();
  // Of the `fonts` setting.
  std::vector<const SourceRoot*> font_roots() const;

  // See SourceRoot for both.
  void keep_out_of(const std::string& mount_point);
  bool source_is_gone() const { return state_.root.is_gone(); }

  // A hint; see Workspace.
  void expect_listings_only(bool expected) { state_.workspace.listings_only = expected; }

  // Closes files and frees memory that are held only in case a reader goes on.
  void release_idle(Clock::time_point now);

 private:
  // Cached documents refer to it, so it goes last.
  std::unique_ptr<FontTrees> fonts_;
  TreeState state_;
  std::shared_ptr<Folder> root_;
};

}  // namespace relicfs
