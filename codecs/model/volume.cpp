#include "codecs/model/volume.h"

#include "codecs/support/footprint.h"

namespace relicfs {

size_t MemberNotes::heap_bytes() const {
  return relicfs::heap_bytes(plain_suffix, report);
}

}  // namespace relicfs
