#pragma once

#include <string_view>

namespace relicfs::mail {

// GMime builds its whole tree before any limit can be applied, so a message is sized up first.
bool is_within_parser_limits(std::string_view message);

}  // namespace relicfs::mail
