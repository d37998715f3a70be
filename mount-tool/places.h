#pragma once

// Checks on the folders that the user names. They throw std::runtime_error, saying the way out.

#include <string>

#include "fs/source/source_root.h"

namespace relicfs {

// Whether the folder at `path` is the source folder or lies in it, under whatever name.
bool lies_in_source(const std::string& path, const SourceRoot& source);

// The absolute path, without links, of a folder or file in which to look for fonts.
std::string checked_font_path(const std::string& path);

// The absolute path of a mount point that is free and safe to use.
std::string checked_mount_point(const std::string& path, const SourceRoot& source);

}  // namespace relicfs
