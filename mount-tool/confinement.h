#pragma once

#include <optional>

#include "fs/tree/tree.h"

namespace relicfs {

struct Allowances {
  // An open folder beneath which files may be written.
  std::optional<int> writable;
  // Whether files in /proc may be read, which tell whether a client was killed.
  bool watches_clients = false;
};

// From here on, this thread and those that it starts can read only the tree's source and fonts and
// the C library's character sets. They cannot run a program, mount, unmount, make a socket, reach
// another process or change a file. Where the kernel lacks Landlock, they can still read any file.
void confine(const Tree& tree, const Allowances& allowances = {});

}  // namespace relicfs
