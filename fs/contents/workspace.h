#pragma once

#include <atomic>
#include <memory>
#include <utility>

#include "codecs/support/scratch.h"
#include "fs/cache/cache.h"
#include "fs/counters.h"
#include "fs/settings.h"

namespace relicfs {

class FontPaths;

// What all derived folders of one tree share. It outlives them.
struct Workspace {
  Workspace(Settings chosen, std::shared_ptr<Scratch> spill_file)
      : settings(std::move(chosen)), scratch(std::move(spill_file)), cache(settings.cache_bytes) {}

  const Settings settings;
  Counters counters;
  // It outlives the models in the cache, which have areas in it.
  const std::shared_ptr<Scratch> scratch;
  Cache cache;
  // A hint that folder after folder is being listed, and no file read.
  std::atomic<bool> listings_only = false;
  // Where the `fonts` setting leads; set by the tree.
  FontPaths* font_paths = nullptr;
};

}  // namespace relicfs
