#include "codecs/archive/member_names.h"

#include <algorithm>
#include <array>
#include <optional>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::archives {
namespace {

constexpr size_t kDeepestFolder = 64;

constexpr auto kArchiveSuffixes = std::to_array<std::string_view>(
    {".zip", ".tar", ".7z", ".lha", ".lzh", ".gz",   ".tgz",  ".bz2", ".tbz", ".tbz2",
     ".tb2", ".tz2", ".xz", ".txz", ".zst", ".zstd", ".tzst", ".z",   ".taz", ".tz"});

}  // namespace

std::string decode_name(std::string_view stored, std::string_view usual,
                        const CharsetChoice& charset) {
  if (utf8::is_valid(stored)) {
    return std::string(stored);
  }
  const bool is_named = charset.kind == CharsetChoice::Kind::kNamed;
  const std::optional<Conversion> converted = to_utf8(stored, is_named ? charset.name : usual);
  return converted ? converted->text : utf8::repaired(stored);
}

std::string with_slashes(std::string path) {
  if (path.find('/') == std::string::npos) {
    std::ranges::replace(path, '\\', '/');
  }
  return path;
}

std::vector<std::string_view> names_along(std::string_view path) {
  std::vector<std::string_view> names;
  while (!path.empty()) {
    const std::string_view name =
        names.size() == kDeepestFolder ? path : path.substr(0, path.find('/'));
    path.remove_prefix(std::min(name.size() + 1, path.size()));
    if (!name.empty() && name != "." && name != "..") {
      names.push_back(name);
    }
  }
  return names;
}

std::string_view without_archive_suffix(std::string_view name) {
  for (const std::string_view suffix : kArchiveSuffixes) {
    if (ascii::iends_with(name, suffix)) {
      return name.substr(0, name.size() - suffix.size());
    }
  }
  return name;
}

bool has_archive_suffix(std::string_view name) {
  return without_archive_suffix(name).size() < name.size();
}

bool has_pc64_suffix(std::string_view name) {
  constexpr std::string_view kFileTypes = "psurd";
  const std::string_view suffix = name.substr(std::min(name.rfind('.'), name.size()));
  return suffix.size() == 4 &&
         kFileTypes.find(ascii::to_lower(suffix[1])) != std::string_view::npos &&
         ascii::is_digit(suffix[2]) && ascii::is_digit(suffix[3]);
}

}  // namespace relicfs::archives
