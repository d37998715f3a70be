#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace relicfs {

struct Explanation {
  // Empty for an ordinary file, of which there is nothing to say.
  std::string note;
  // The format as which the setting `as` might read it; else empty.
  std::string_view format_to_try;
};

// Why no format has recognised a file, as far as its name, size and first bytes tell.
Explanation explain_unconverted(std::string_view name, std::string_view head, uint64_t size);

}  // namespace relicfs
