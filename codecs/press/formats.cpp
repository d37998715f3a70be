#include "codecs/press/formats.h"

namespace relicfs::press {

std::span<const Format> formats() {
  return {};
}

}  // namespace relicfs::press
