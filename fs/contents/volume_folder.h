#pragma once

#include <memory>

#include "fs/contents/recognised_file.h"

namespace relicfs {

// A volume's members in their folders, under portable names.
std::shared_ptr<const Contents> lay_out_volume(const std::shared_ptr<const RecognisedFile>& source,
                                               const std::shared_ptr<const Decoded>& decoded);

}  // namespace relicfs
