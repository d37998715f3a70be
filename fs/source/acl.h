#pragma once

#include <cstdint>

namespace relicfs {

// Permission bits that give nobody more than the open file's access control list does. The mount
// shows bits alone, and with a list the group's bits are a mask that may exceed the group's rights.
uint32_t narrow_to_acl(int file, uint32_t permissions);

}  // namespace relicfs
