#pragma once

#include <functional>
#include <string>
#include <utility>

#include "fs/contents/spilled_copy.h"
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
      : workspace_(workspace), render_(std::move(render)), rendered_(workspace.cache) {}

  std::shared_ptr<const Rendered> get() {
    return rendered_.get([this] {
      ++workspace_.counters.renders;
      Rendered made{render_()};
      made.bytes.shrink_to_fit();
      return made;
    });
  }

  std::string read(uint64_t offset, size_t length) {
    return spilled_.read(*workspace_.scratch, offset, length, [&] {
      const std::shared_ptr<const Rendered> made = get();
      // The kernel keeps what it has read, and an export reads nothing twice.
      if (offset + length >= made->bytes.size()) {
        rendered_.mark_spent();
      }
      return SpilledCopy::Whole{{made, &made->bytes}, rendered_.was_made_again()};
    });
  }

 private:
  Workspace& workspace_;
  Render render_;
  Cached<Rendered> rendered_;
  SpilledCopy spilled_;
};

}  // namespace relicfs
