#pragma once

// The character set of Commodore's own programs, outside GEOS.

#include <string>
#include <string_view>

namespace relicfs::geos {

// The name of a plain DOS file or of a disk. Graphic characters become %XX.
std::string from_petscii(std::string_view name);

// Whether a plain DOS file is text, and neither a program nor data.
bool is_commodore_text(std::string_view bytes);

// UTF-8 with LF, from PETSCII or from the ASCII that was downloaded on to some disks.
std::string from_commodore_text(std::string_view bytes);

}  // namespace relicfs::geos
