#pragma once

#include <vector>

#include "codecs/model/printout.h"
#include "codecs/support/byte_reader.h"

namespace relicfs::press {

// The outlines of an object. `origin` is the entity's, on the sheet. Throws FormatError.
std::vector<PrintedShape::Step> read_object(ByteReader data, PrintedShape::Point origin);

}  // namespace relicfs::press
