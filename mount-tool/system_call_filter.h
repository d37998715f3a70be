#pragma once

namespace relicfs {

struct FilterRules {
  // Whether files, folders and links may be made, and given their attributes.
  bool writes = false;
  // Whether Landlock decides over every way to open a file, truncation included.
  bool landlock_guards_opening = false;
};

// From here on, this thread and those that it starts have only the system calls that reading and
// converting take. Any other fails with ENOSYS, so that a library falls back as on an old kernel.
// Returns false if the kernel has no seccomp filters.
bool filter_system_calls(const FilterRules& rules);

}  // namespace relicfs
