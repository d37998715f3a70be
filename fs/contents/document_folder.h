#pragma once

#include "fs/contents/recognised_file.h"

namespace relicfs {

// Pages, HTML, pictures, tables, frames and payloads, each rendered when first needed.
std::shared_ptr<const Contents> lay_out_document(
    const std::shared_ptr<const RecognisedFile>& source, const Decoded& decoded);

}  // namespace relicfs
