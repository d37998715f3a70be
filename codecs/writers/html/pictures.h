#pragma once

#include "codecs/writers/html/canvas.h"

namespace relicfs::html {

void write_picture(Canvas& canvas, const PictureUse& use);

// A picture outside the document: loaded if its path is relative, else a link or text.
void write_linked_picture(Canvas& canvas, size_t link);

void write_frame(Canvas& canvas, size_t index);

// Those that the text has not shown.
void write_remaining_pictures(Canvas& canvas);

}  // namespace relicfs::html
