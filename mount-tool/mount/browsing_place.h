#pragma once

// Where `browse` mounts.

#include <filesystem>

#include "fs/source/source_root.h"
#include "mount-tool/command.h"

namespace relicfs {

// The same for the same source and options, in a folder that only this user may enter. That folder
// is made if need be; the place itself is not.
std::filesystem::path browsing_place(const Command& command, const SourceRoot& source);

bool is_browsing_place(const std::filesystem::path& point);

}  // namespace relicfs
