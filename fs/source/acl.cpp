#include "fs/source/acl.h"

#include <linux/posix_acl.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#include <array>
#include <cerrno>

#include "codecs/support/byte_reader.h"

namespace relicfs {

uint32_t narrow_to_acl(int file, uint32_t permissions) {
  constexpr size_t kEntrySize = 8;
  constexpr unsigned kGroupShift = 3;
  constexpr uint32_t kAllRights = S_IRWXO;
  const uint32_t owner_only = permissions & ~uint32_t{S_IRWXG | S_IRWXO};

  std::array<char, 4096> list{};
  const ssize_t length = fgetxattr(file, "system.posix_acl_access", list.data(), list.size());
  if (length < 0) {
    return errno == ENODATA || errno == ENOTSUP ? permissions : owner_only;
  }
  const uint32_t mask = permissions >> kGroupShift & kAllRights;
  uint32_t group = mask;
  uint32_t others = permissions & kAllRights;
  ByteReader entries(std::string_view(list.data(), static_cast<size_t>(length)));
  entries.take_up_to(sizeof(uint32_t));  // the version
  while (entries.remaining() >= kEntrySize) {
    const uint16_t tag = entries.u16le();
    const uint32_t rights = entries.u16le() & mask;
    entries.u32le();  // the user or group
    // A named user would fall under the group or the others; a named group under the others.
    if (tag == ACL_USER || tag == ACL_GROUP_OBJ) {
      group &= rights;
    }
    if (tag == ACL_USER || tag == ACL_GROUP) {
      others &= rights;
    }
  }
  return owner_only | group << kGroupShift | others;
}

}  // namespace relicfs
