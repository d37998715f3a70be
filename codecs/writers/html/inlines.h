#pragma once

#include <optional>
#include <span>

#include "codecs/writers/html/canvas.h"
#include "codecs/writers/html/tab_layout.h"

namespace relicfs::html {

// `font` is the one that the enclosing element already has.
void write_inlines(Canvas& canvas, const Inlines& content, std::optional<uint32_t> font = {},
                   std::span<const Cell> cells = {});

}  // namespace relicfs::html
