#pragma once

#include <string>
#include <vector>

namespace relicfs {

struct MountEntry {
  std::string source;
  std::string point;
  std::string type;

  bool is_relicfs() const { return type == "fuse.relicfs"; }
};

// In the order of mounting. It touches no mount, so a dead or hung one does no harm.
std::vector<MountEntry> mount_table();

// Whether the daemon of the FUSE mount at `point` has gone.
bool is_dead_mount(const std::string& point);

// Whether `path` is `folder` or lies in it. Both are absolute and without links.
bool is_at_or_below(const std::string& path, const std::string& folder);

}  // namespace relicfs
