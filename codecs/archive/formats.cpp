#include "codecs/archive/formats.h"

namespace relicfs::archives {

std::span<const Format> formats() {
  return {};
}

}  // namespace relicfs::archives
