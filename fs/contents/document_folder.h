#pragma once

#include "fs/contents/decoding.h"

namespace relicfs {

// Pages, HTML, pictures, tables, frames and payloads, each rendered when first needed.
std::shared_ptr<const Contents> lay_out_document(const std::shared_ptr<const Decoding>& decoding,
                                                 const Decoded& decoded);

}  // namespace relicfs
