#pragma once

// How the view's attributes follow from the source's.

#include "fs/tree/node.h"

namespace relicfs {

// A hash, with room above it for the slots of a derived folder.
uint64_t inode_of_path(std::string_view path);

Attributes source_attributes(std::string_view path, const FileStatus& status);

// Whoever may read the source may also enter its folder.
Attributes derived_folder_attributes(std::string_view path, const FileStatus& source,
                                     Timestamp modified);

// Inodes rise with the slot: grep, tar and others read large folders in inode order, and so go
// through the source from front to back.
Attributes derived_file_attributes(const Attributes& folder, Slot slot, Timestamp modified,
                                   uint64_t size);

}  // namespace relicfs
