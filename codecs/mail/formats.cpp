#include "codecs/mail/formats.h"

namespace relicfs::mail {

std::span<const Format> formats() {
  return {};
}

}  // namespace relicfs::mail
