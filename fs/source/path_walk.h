#pragma once

// Opening a path one name at a time, so as to stop short of the view's own mount. A request from
// the daemon to itself can wait for ever, on a lock that the request being answered holds.

#include <cstdint>
#include <optional>
#include <string>

#include "fs/source/descriptor.h"

namespace relicfs {

// Both give no descriptor, and set errno, on failure: EDEADLK if the way leads on to `own_device`.

// Follows no link.
Descriptor open_step_by_step(int root, const std::string& path, int flags,
                             std::optional<uint64_t> own_device);

// Follows links. The descriptor is good for status_at() alone.
Descriptor locate(const std::string& absolute_path, std::optional<uint64_t> own_device);

}  // namespace relicfs
