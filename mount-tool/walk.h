#pragma once

#include <functional>
#include <memory>
#include <string>

#include "fs/tree/node.h"

namespace relicfs {

// What a walk does with one folder. Its calls come from several threads at once; one that throws
// fails that entry alone. A `path` is from the root of the walk.
class FolderVisit {
 public:
  virtual ~FolderVisit() = default;

  virtual std::unique_ptr<FolderVisit> enter(const std::string& path, const Entry& folder,
                                             const Listing& listing) = 0;
  // Also a link.
  virtual void file(const std::string& path, const Entry& entry) = 0;
  // After everything below the folder.
  virtual void leave() {}
};

struct WalkHooks {
  // Returns whether to go on.
  std::function<bool(const std::string& path, const std::exception& error)> failed;
  // Called now and then, on the walk's own thread, with an estimate between 0 and 1. Optional.
  std::function<void(double done)> progress;
};

// What went wrong, with `path` in front unless the error names its file itself.
std::string failure_message(const std::string& path, const std::exception& error);

// Visits everything below `root` on all cores, depth first, so that little is held at a time.
void walk(const std::shared_ptr<Folder>& root, std::shared_ptr<const Listing> listing,
          std::unique_ptr<FolderVisit> visit, const WalkHooks& hooks);

}  // namespace relicfs
