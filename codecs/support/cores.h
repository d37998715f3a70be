#pragma once

#include <sched.h>

#include <cstddef>

namespace relicfs {

// std::thread would look under /sys, which a confined process cannot.
inline size_t usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? static_cast<size_t>(CPU_COUNT(&cores))
                                                         : 1;
}

}  // namespace relicfs
