#pragma once

#include <string>

#include "codecs/writers/html/canvas.h"

namespace relicfs::html {

// All that comes before the body, which must be finished: it decides what styles are needed.
void append_head(std::string& out, const Canvas& canvas);

}  // namespace relicfs::html
