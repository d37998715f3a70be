#pragma once

#include <span>
#include <string>
#include <string_view>

namespace relicfs {

// "; did you mean NAME?", with `prefix` before the name, if `typed` is a slip or two away from one
// of `names`, or its beginning. Else empty.
std::string suggestion_for(std::string_view typed, std::span<const std::string_view> names,
                           std::string_view prefix = "");

}  // namespace relicfs
