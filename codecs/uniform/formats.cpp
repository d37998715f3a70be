#include "codecs/uniform/formats.h"

namespace relicfs::uniform {

std::span<const Format> formats() {
  return {};
}

}  // namespace relicfs::uniform
