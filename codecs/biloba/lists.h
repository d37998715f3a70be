#pragma once

#include <span>

#include "codecs/biloba/inlines.h"
#include "codecs/biloba/lines.h"

namespace relicfs::biloba {

constexpr size_t kDeepestList = 32;

// How many of `lines`, whose first is an item, belong to its list. An item that is indented less
// than `least_indent` belongs to an outer section.
size_t list_length(std::span<const Line> lines, uint32_t least_indent);

// Appends more than one list if bullets and numbers take turns. Returns how many lines it read:
// all, unless the document has passed its limit.
size_t read_list(std::span<const Line> lines, InlineReader& inlines, SourceText& source,
                 Blocks& out);

}  // namespace relicfs::biloba
