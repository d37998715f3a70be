#include "codecs/bravo/formats.h"

namespace relicfs::bravo {

std::span<const Format> formats() {
  return {};
}

}  // namespace relicfs::bravo
