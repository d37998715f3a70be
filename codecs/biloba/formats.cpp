#include "codecs/biloba/formats.h"

namespace relicfs::biloba {

std::span<const Format> formats() {
  return {};
}

}  // namespace relicfs::biloba
