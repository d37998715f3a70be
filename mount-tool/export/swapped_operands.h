#pragma once

#include <string>

#include "fs/tree/tree.h"

namespace relicfs {

// Throws std::runtime_error if `destination` looks like the archive and `source` like its export,
// so that exporting would put old copies in the place of the archive's files. It writes nothing.
void refuse_swapped_operands(const Tree& source, const Tree& destination);

}  // namespace relicfs
