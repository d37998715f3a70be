#pragma once

#include <optional>

#include "fs/tree/tree.h"

namespace relicfs {

// From here on, this thread and those that it starts can read only the source and the C library's
// character set modules, and write only beneath the open folder `writable`. They cannot run a
// program, mount, unmount or use TCP. Where the kernel lacks Landlock, it only drops capabilities.
void confine(const Tree& tree, std::optional<int> writable = std::nullopt);

}  // namespace relicfs
