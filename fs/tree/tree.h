#pragma once

#include <utility>
#include <vector>

#include "fs/tree/node.h"
#include "fs/tree/tree_state.h"

namespace relicfs {

// The converted view of a source folder or file. Making it reads nothing.
// Nodes and listings must be let go before the tree.
class Tree {
 public:
  using Statistic = std::pair<std::string_view, uint64_t>;

  Tree(const std::string& source, Settings settings);

  const std::shared_ptr<Folder>& root() const { return root_; }
  const SourceRoot& source() const { return state_.root; }
  const Settings& settings() const { return state_.workspace.settings; }
  std::vector<Statistic> statistics();

  // Closes files and frees memory that are held only in case a reader goes on.
  void release_idle(Clock::time_point now);

 private:
  TreeState state_;
  std::shared_ptr<Folder> root_;
};

}  // namespace relicfs
