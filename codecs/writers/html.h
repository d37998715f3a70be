#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "codecs/model/document.h"

namespace relicfs {

struct HtmlSurroundings {
  // The title of a document that has none. Any bytes.
  std::string_view file_name;
  // The PNG of a picture or frame by its index, which the caller may have at hand already.
  std::function<std::string(size_t)> picture_png;
  std::function<std::string(size_t)> frame_png;
};

// One self-contained page, which lies in a folder that has taken the source file's place.
std::string write_html(const Document& document, const HtmlSurroundings& surroundings);

}  // namespace relicfs
