#include "codecs/mail/index/digests.h"

#include <xxhash.h>

namespace relicfs::mail {

uint64_t digest_of(std::string_view stored) {
  return XXH3_64bits(stored.data(), stored.size());
}

}  // namespace relicfs::mail
