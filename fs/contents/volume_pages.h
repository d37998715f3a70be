#pragma once

#include <memory>

#include "fs/contents/contents.h"
#include "fs/contents/recognised_file.h"

namespace relicfs {

// `root`, the folder of the disk or archive `volume`, with the pages of the view `index` if that
// is on. They take the slots after the others, and names that no member has.
std::shared_ptr<const Contents> with_volume_pages(const RecognisedFile& volume,
                                                  std::shared_ptr<const Contents> root);

}  // namespace relicfs
