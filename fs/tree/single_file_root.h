#pragma once

#include "fs/tree/source_folder.h"

namespace relicfs {

// The root when the source is a single file of `folder`: that file's own folder, or, if the file
// passes through, a folder that holds just it and what appears beside it.
std::shared_ptr<Folder> make_single_file_root(const SourceRoot& root,
                                              std::shared_ptr<SourceFolder> folder);

}  // namespace relicfs
