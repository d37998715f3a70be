#pragma once

// The name of the folder that appears beside a file of a source folder.

#include <optional>
#include <string>
#include <string_view>

namespace relicfs {

// "NAME.contents" at the first `attempt`, then "NAME.contents~2" and so on. A name that would be
// too long is cut, and gains a hash of the whole.
std::string contents_name(std::string_view file_name, unsigned attempt);

struct ContentsStem {
  std::string_view name;
  // If not empty, the file's name may instead be a longer one that begins so.
  std::string_view beginning;
};

// Nothing if contents_name() cannot have made `name`.
std::optional<ContentsStem> stem_of_contents_name(std::string_view name);

}  // namespace relicfs
