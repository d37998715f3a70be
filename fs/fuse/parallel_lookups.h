#pragma once

#include "fs/fuse/libfuse.h"

namespace relicfs {

// Otherwise the kernel sends one request for a folder at a time, and those who wait behind a long
// one cannot be killed. Call it between mounting and the first request.
void allow_parallel_lookups(fuse_session* session);

}  // namespace relicfs
