#pragma once

#include "mount-tool/command.h"

namespace relicfs {

// Mounts, and serves until the mount is gone or a signal asks to stop. Returns the exit status.
int run_mount(const Command& command);

}  // namespace relicfs
