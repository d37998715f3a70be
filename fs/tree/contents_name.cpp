#include "fs/tree/contents_name.h"

#include <fmt/format.h>

#include <climits>

#include "codecs/support/utf8.h"
#include "fs/contents/names.h"
#include "fs/tree/attributes.h"

namespace relicfs {
namespace {

constexpr size_t kKeptOfLongName = 216;
constexpr size_t kLongestCharacter = 4;

}  // namespace

std::string contents_name(std::string_view file_name, unsigned attempt) {
  const std::string suffix =
      std::string(kContentsSuffix) + (attempt > 1 ? fmt::format("~{}", attempt) : "");
  if (file_name.size() + suffix.size() <= NAME_MAX) {
    return std::string(file_name) + suffix;
  }
  size_t kept = kKeptOfLongName;
  while (kept + 1 < kKeptOfLongName + kLongestCharacter && utf8::is_continuation(file_name[kept])) {
    ++kept;
  }
  return fmt::format("{}~{:016x}{}", file_name.substr(0, kept), inode_of_path(file_name), suffix);
}

std::optional<ContentsStem> stem_of_contents_name(std::string_view name) {
  const size_t suffix = name.rfind(kContentsSuffix);
  if (suffix == std::string_view::npos || suffix == 0) {
    return std::nullopt;
  }
  return ContentsStem{name.substr(0, suffix),
                      name.substr(0, suffix > kKeptOfLongName ? kKeptOfLongName : 0)};
}

}  // namespace relicfs
