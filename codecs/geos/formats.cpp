#include "codecs/geos/formats.h"

namespace relicfs::geos {

std::span<const Format> formats() {
  return {};
}

}  // namespace relicfs::geos
