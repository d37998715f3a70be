#pragma once

#include <span>

#include "codecs/writers/html/canvas.h"

namespace relicfs::html {

void write_blocks(Canvas& canvas, std::span<const Block> blocks);

void write_footnotes(Canvas& canvas);

}  // namespace relicfs::html
