#pragma once

#include <utility>

#include "fs/cache/cache.h"
#include "fs/counters.h"
#include "fs/settings.h"

namespace relicfs {

// What all derived folders of one tree share. It outlives them.
struct Workspace {
  explicit Workspace(Settings chosen) : settings(std::move(chosen)), cache(settings.cache_bytes) {}

  const Settings settings;
  Counters counters;
  Cache cache;
};

}  // namespace relicfs
