#pragma once

#include <string>
#include <string_view>

namespace relicfs {

enum class TextTarget {
  kPlain,  // optional hyphens are left out
  kHtml,   // safe as an element's text and inside double quotes
};

// Appends any bytes as valid UTF-8. Controls other than tab and line feed become U+FFFD.
void append_clean(std::string& out, std::string_view text, TextTarget target);

}  // namespace relicfs
