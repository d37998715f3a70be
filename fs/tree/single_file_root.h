#pragma once

#include "fs/tree/source_folder.h"

namespace relicfs {

// The root when the source is the file `name` of `folder`: that file's own folder, or, while no
// format recognises it, a folder that holds just the file.
std::shared_ptr<Folder> make_single_file_root(std::shared_ptr<SourceFolder> folder,
                                              std::string name);

}  // namespace relicfs
