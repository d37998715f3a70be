#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "codecs/model/document.h"

namespace relicfs {

struct HtmlSurroundings {
  // The title of a document that has none. Any bytes.
  std::string_view file_name;
  // The PNG of a picture or frame, which the caller may have at hand already.
  std::function<std::string(const Image&)> png;
};

// One self-contained page, which lies in a folder that has taken the source file's place.
std::string write_html(const Document& document, const HtmlSurroundings& surroundings);

}  // namespace relicfs
