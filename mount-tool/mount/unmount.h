#pragma once

#include "mount-tool/command.h"

namespace relicfs {

// Returns the exit status.
int run_unmount(const Command& command);

}  // namespace relicfs
