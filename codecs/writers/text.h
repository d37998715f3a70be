#pragma once

#include <string>

#include "codecs/model/document.h"

namespace relicfs {

// Plain text is UTF-8 with LF, one line per paragraph, without markup or picture placeholders.

// The last page also holds the footnotes. A page whose last paragraph runs on has no final LF, so
// that the pages concatenate to the whole text.
std::string write_page_text(const Document& document, size_t page);

// Of a header or footer; empty if it is blank.
std::string write_running_text(const Blocks& blocks);

std::string write_inline_text(const Inlines& content);

}  // namespace relicfs
