#pragma once

// Which targets a page may refer to. Results are percent-encoded, but not yet escaped for HTML.

#include <optional>
#include <string>

#include "codecs/model/document.h"

namespace relicfs::html {

// For http, https, ftp, mailto, a fragment or a relative path; else nothing.
std::optional<std::string> link_url(const Link& link);

// For a relative path alone, because a picture loads without being asked for.
std::optional<std::string> picture_url(const Link& link);

}  // namespace relicfs::html
