#pragma once

#include <functional>
#include <string>
#include <utility>

#include "fs/contents/workspace.h"

namespace relicfs {

// The whole of one output file.
struct Rendered {
  std::string bytes;
};

// An output that is made whole when needed, and kept in the cache.
class RenderedFile {
 public:
  using Render = std::function<std::string()>;

  RenderedFile(Workspace& workspace, Render render)
      : counters_(workspace.counters), render_(std::move(render)), rendered_(workspace.cache) {}

  std::shared_ptr<const Rendered> get() {
    return rendered_.get([this] {
      ++counters_.renders;
      Rendered made{render_()};
      made.bytes.shrink_to_fit();
      return made;
    });
  }

 private:
  Counters& counters_;
  Render render_;
  Cached<Rendered> rendered_;
};

}  // namespace relicfs
