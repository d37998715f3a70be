#pragma once

#include <string_view>

namespace relicfs::bravo {

// Whether a file server added "!3" to the name.
bool has_server_version(std::string_view name);

// In any case, and before a version ("!3", ".3") or the "$" of a backup. `extension` has its dot.
bool has_extension(std::string_view name, std::string_view extension);

}  // namespace relicfs::bravo
