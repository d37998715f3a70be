#pragma once

// Checks on the folders that the user names. They throw std::runtime_error, saying the way out.

#include <string>

#include "fs/source/source_root.h"

namespace relicfs {

// Whether the folder at `path`, which need not exist yet, is the source folder or lies in it, under
// whatever name.
bool lies_in_source(const std::string& path, const SourceRoot& source);

// The absolute path of a mount point that is free and safe to use. A missing one is made.
std::string checked_mount_point(const std::string& path, const SourceRoot& source);

}  // namespace relicfs
