#pragma once

#include <functional>

#include "fs/contents/footprint.h"
#include "fs/contents/workspace.h"

namespace relicfs {

// An output that is made whole when needed, and kept in the cache.
class RenderedFile {
 public:
  using Render = std::function<std::string()>;

  RenderedFile(Workspace& workspace, Render render)
      : counters_(workspace.counters), render_(std::move(render)), rendered_(workspace.cache) {}

  std::shared_ptr<const Rendered> get() {
    return rendered_.get([this] {
      ++counters_.renders;
      return Rendered(render_());
    });
  }

 private:
  Counters& counters_;
  Render render_;
  Cached<Rendered> rendered_;
};

}  // namespace relicfs
