#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "codecs/support/charset.h"

namespace relicfs::archives {

constexpr std::string_view kLatin1 = "ISO-8859-1";

// `stored` if it is UTF-8. Else it is read in the set that the user named, or in `usual`.
std::string decode_name(std::string_view stored, std::string_view usual,
                        const CharsetChoice& charset);

// For the archivers of MS-DOS and Windows: backslashes divide a path that has no slash.
std::string with_slashes(std::string path);

// The names along a path, without "", "." and "..". Past a limit, the last holds all the rest.
std::vector<std::string_view> names_along(std::string_view path);

// Whether it ends as the name of a zip, tar, 7z, LHA or compressed file does.
bool has_archive_suffix(std::string_view name);
// ".p00", ".s01" and the like.
bool has_pc64_suffix(std::string_view name);
// The name of what a compressed file holds.
std::string_view without_archive_suffix(std::string_view name);

}  // namespace relicfs::archives
