#pragma once

#include "codecs/writers/html/canvas.h"

namespace relicfs::html {

// From the leftmost margin of any ruler to the rightmost.
TextArea text_area_of(const Document& document);

void write_paragraph(Canvas& canvas, const Paragraph& paragraph);

void write_picture_block(Canvas& canvas, const PictureBlock& block);

}  // namespace relicfs::html
