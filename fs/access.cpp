#include "fs/access.h"

#include <sys/stat.h>
#include <unistd.h>

namespace relicfs {

bool is_narrower(const Access& now, const Access& before) {
  constexpr uint32_t kReadAndSearch = ACCESSPERMS & ~uint32_t{S_IWUSR | S_IWGRP | S_IWOTH};
  return now.owner != before.owner || now.group != before.group ||
         (before.permissions & ~now.permissions & kReadAndSearch) != 0;
}

Access narrowed_to(Access access, const Access& other) {
  const bool by_owner = (other.permissions & S_IRUSR) != 0;
  const bool by_group = (other.permissions & S_IRGRP) != 0;
  const bool by_others = (other.permissions & S_IROTH) != 0;
  const bool by_all = by_group && by_others;
  const bool same_group = access.group == other.group;
  // This process has just read `other`, so its own user can.
  const bool owner_reads = access.owner == geteuid() || access.owner == 0 ||
                           (access.owner == other.owner ? by_owner : by_all);
  if (!owner_reads) {
    access.permissions &= ~uint32_t{S_IRWXU};
  }
  if (!(same_group ? by_group : by_all)) {
    access.permissions &= ~uint32_t{S_IRWXG};
  }
  if (!(same_group ? by_others : by_all)) {
    access.permissions &= ~uint32_t{S_IRWXO};
  }
  return access;
}

Access as_passage(Access folder) {
  constexpr unsigned kFromSearchToRead = 2;
  folder.permissions = (folder.permissions & (S_IXUSR | S_IXGRP | S_IXOTH)) << kFromSearchToRead;
  return folder;
}

}  // namespace relicfs
