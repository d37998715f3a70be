#include "fs/tree/tree.h"

#include "fs/contents/spill_file.h"
#include "fs/tree/font_trees.h"
#include "fs/tree/recognised_folder.h"
#include "fs/tree/single_file_root.h"
#include "fs/tree/source_file.h"
#include "fs/tree/source_folder.h"

namespace relicfs {

Tree::Tree(const std::string& source, const Settings& settings)
    : Tree(source, settings, make_spill_file(settings.spill_bytes, spill_folders())) {}

Tree::Tree(const std::string& source, const Settings& settings,
           const std::shared_ptr<Scratch>& spill_file)
    : fonts_(std::make_unique<FontTrees>(settings, spill_file)),
      state_(source, settings, spill_file) {
  state_.workspace.font_paths = fonts_.get();
  auto folder = std::make_shared<SourceFolder>(state_, "");
  if (state_.root.single_file().empty()) {
    root_ = std::move(folder);
  } else {
    root_ = make_single_file_root(state_.root, std::move(folder));
  }
}

Tree::~Tree() = default;

std::vector<const SourceRoot*> Tree::font_roots() const {
  std::vector<const SourceRoot*> roots;
  roots.reserve(fonts_->count());
  for (size_t path = 0; path < fonts_->count(); ++path) {
    roots.push_back(&fonts_->tree(path).source());
  }
  return roots;
}

void Tree::keep_out_of(const std::string& mount_point) {
  state_.root.keep_out_of(mount_point);
  for (size_t path = 0; path < fonts_->count(); ++path) {
    fonts_->tree(path).keep_out_of(mount_point);
  }
}

std::vector<Tree::Statistic> Tree::statistics() {
  const Counters& counters = state_.workspace.counters;
  const Cache::Statistics cache = state_.workspace.cache.statistics();
  return {{"source_bytes_read", counters.source_bytes_read.load()},
          {"sniffs", counters.sniffs.load()},
          {"decodes", counters.decodes.load()},
          {"renders", counters.renders.load()},
          {"cache_budget", state_.workspace.cache.budget()},
          {"cache_bytes", cache.bytes},
          {"cache_oversize_bytes", cache.oversize_bytes},
          {"cache_hits", cache.hits},
          {"cache_misses", cache.misses},
          {"cache_evictions", cache.evictions},
          {"tree_nodes", state_.source_folders.size() + state_.source_files.size() +
                             state_.source_links.size() + state_.recognised_folders.size() +
                             state_.inner_folders.size()}};
}

void Tree::release_idle(Clock::time_point now) {
  constexpr std::chrono::seconds kOpenFileIdle(2);
  constexpr std::chrono::seconds kOversizeIdle(10);
  constexpr std::chrono::seconds kSupersededIdle(60);
  constexpr std::chrono::minutes kAbandonedAfter(30);
  state_.open_files.release(now - kOpenFileIdle);
  state_.workspace.cache.release_oversize(now - kOversizeIdle);
  state_.superseded.release(now - kSupersededIdle);
  state_.abandoned_before = now - kAbandonedAfter;
  for (size_t path = 0; path < fonts_->count(); ++path) {
    fonts_->tree(path).release_idle(now);
  }
}

}  // namespace relicfs
