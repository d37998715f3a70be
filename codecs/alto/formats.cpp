#include "codecs/alto/formats.h"

namespace relicfs::alto {

std::span<const Format> formats() {
  return {};
}

}  // namespace relicfs::alto
