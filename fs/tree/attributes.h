#pragma once

// How the view's attributes follow from the source's.

#include "fs/contents/provenance.h"
#include "fs/tree/node.h"

namespace relicfs {

// A hash, with room above it for the slots of a derived folder.
uint64_t inode_of_path(std::string_view path);

// Differs whenever the status does.
uint64_t fingerprint_of(const FileStatus& status, uint64_t seed);

Attributes source_attributes(std::string_view path, const FileStatus& status);

inline Provenance::Stamp stamp_of(const FileStatus& source) {
  return {source.version.changed, source.access};
}

// Whoever may read the source may also enter its folder.
Attributes derived_folder_attributes(std::string_view path, const Provenance::Stamp& stamp,
                                     Timestamp modified);

// Inodes rise with the slot: grep, tar and others read large folders in inode order, and so go
// through the source from front to back.
Attributes derived_file_attributes(uint64_t folder_inode, const Provenance::Stamp& stamp, Slot slot,
                                   Timestamp modified, uint64_t size);

}  // namespace relicfs
