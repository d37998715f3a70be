#pragma once

#include "fs/cache/recently_used.h"
#include "fs/contents/workspace.h"
#include "fs/source/source_root.h"
#include "fs/tree/registry.h"

namespace relicfs {

class DerivedFolder;
class RecognisedFolder;
class SourceFile;
class SourceFolder;
class SourceLink;

// What all nodes of one tree share. It outlives them.
struct TreeState {
  static constexpr size_t kMostOpenFiles = 32;
  static constexpr size_t kMostSupersededFolders = 64;
  static constexpr size_t kSupersededShareOfCache = 4;

  TreeState(const std::string& source, Settings settings, std::shared_ptr<Scratch> spill_file)
      : root(source, settings.heed_acls), workspace(std::move(settings), std::move(spill_file)) {}

  SourceRoot root;
  // The members below these hold nodes, which leave the registries as they go.
  Registry<SourceFolder> source_folders;
  Registry<SourceFile> source_files;
  Registry<SourceLink> source_links;
  Registry<RecognisedFolder> recognised_folders;
  Registry<DerivedFolder> inner_folders;
  Workspace workspace;
  RecentlyUsed open_files{kMostOpenFiles};
  // Earlier versions of derived folders, for readers who are still in the middle of a file.
  RecentlyUsed superseded{kMostSupersededFolders,
                          workspace.cache.budget() / kSupersededShareOfCache};
  // An earlier version that was last read before this no longer follows the latest.
  std::atomic<Clock::time_point> abandoned_before = Clock::time_point::min();
};

}  // namespace relicfs
