#pragma once

#include <memory>

#include "fs/contents/contents.h"
#include "fs/contents/origin.h"
#include "fs/contents/workspace.h"

namespace relicfs {

// An origin and its model, which lives in the cache and is decoded again after eviction.
class Decoding {
 public:
  Decoding(Workspace& workspace, std::shared_ptr<const Origin> origin)
      : workspace_(workspace), origin_(std::move(origin)), model_(workspace.cache) {}

  Workspace& workspace() const { return workspace_; }
  const std::shared_ptr<const Origin>& origin() const { return origin_; }

  std::shared_ptr<const Decoded> model() const;
  void release_model() const { model_.release(); }

 private:
  Workspace& workspace_;
  std::shared_ptr<const Origin> origin_;
  mutable Cached<Decoded> model_;
};

// The format of the file at `path`: the user's choice if there is one, else what `sniff` finds.
// Null for an ordinary file.
const Format* choose_format(Workspace& workspace, const std::string& path,
                            const std::function<const Format*()>& sniff);

// Decodes `origin`, and lays its model out as a folder.
std::shared_ptr<const Contents> open_contents(Workspace& workspace,
                                              std::shared_ptr<const Origin> origin);

}  // namespace relicfs
