#include "mount-tool/confinement.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <linux/capability.h>
#include <linux/landlock.h>
#include <spdlog/spdlog.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "mount-tool/system_call_filter.h"

namespace relicfs {
namespace {

// The kernel's landlock_ruleset_attr, with the fields that Debian 12's headers lack.
struct RulesetAttributes {
  uint64_t file_rights = 0;
  uint64_t network_rights = 0;
};

// How many file rights each Landlock version has, from version 1.
constexpr std::array<unsigned, 5> kFileRightCount = {13, 14, 15, 15, 16};
constexpr long kFirstVersionWithTruncation = 3;
constexpr long kFirstVersionWithNetwork = 4;
constexpr uint64_t kBindAndConnect = 3;
constexpr uint64_t kTruncate = uint64_t{1} << 14U;

constexpr uint64_t kReadRights = LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_READ_DIR;
constexpr uint64_t kWriteRights = kReadRights | LANDLOCK_ACCESS_FS_WRITE_FILE | kTruncate |
                                  LANDLOCK_ACCESS_FS_REMOVE_FILE | LANDLOCK_ACCESS_FS_MAKE_DIR |
                                  LANDLOCK_ACCESS_FS_MAKE_REG | LANDLOCK_ACCESS_FS_MAKE_SYM;

class Ruleset {
 public:
  explicit Ruleset(long version) {
    const size_t known = std::min(static_cast<size_t>(version), kFileRightCount.size());
    attributes_.file_rights = (uint64_t{1} << kFileRightCount[known - 1]) - 1;
    attributes_.network_rights = version >= kFirstVersionWithNetwork ? kBindAndConnect : 0;
    ruleset_ = Descriptor(static_cast<int>(
        syscall(SYS_landlock_create_ruleset, &attributes_, sizeof attributes_, 0)));
    require(static_cast<bool>(ruleset_));
  }

  void allow(int beneath, uint64_t rights) {
    const landlock_path_beneath_attr rule{rights & attributes_.file_rights, beneath};
    require(syscall(SYS_landlock_add_rule, ruleset_.get(), LANDLOCK_RULE_PATH_BENEATH, &rule, 0) ==
            0);
  }

  void allow_if_present(const std::string& path, uint64_t rights) {
    if (const Descriptor place(open(path.c_str(), O_PATH | O_CLOEXEC)); place) {
      allow(place.get(), rights);
    }
  }

  void enforce() {
    require(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
            syscall(SYS_landlock_restrict_self, ruleset_.get(), 0) == 0);
  }

 private:
  static void require(bool succeeded) {
    if (!succeeded) {
      throw_last_error("confine", "the process with Landlock");
    }
  }

  RulesetAttributes attributes_;
  Descriptor ruleset_;
};

// iconv loads a module when it first meets a character set. They lie beside the C library, and
// some need libraries from there.
std::string c_library_folder() {
  Dl_info library{};
  if (dladdr(dlsym(RTLD_DEFAULT, "gnu_get_libc_version"), &library) == 0) {
    return "/usr/lib";
  }
  const std::string path = library.dli_fname;
  return path.substr(0, path.rfind('/'));
}

// Root keeps only what it needs to read everybody's files, and to give copies their owners.
void drop_capabilities(bool writes) {
  constexpr uint32_t kReading =
      1U << CAP_DAC_READ_SEARCH | 1U << CAP_DAC_OVERRIDE | 1U << CAP_FOWNER;
  constexpr uint32_t kWriting = kReading | 1U << CAP_CHOWN | 1U << CAP_FSETID;
  __user_cap_header_struct header{.version = _LINUX_CAPABILITY_VERSION_3};
  std::array<__user_cap_data_struct, _LINUX_CAPABILITY_U32S_3> sets{};
  if (syscall(SYS_capget, &header, sets.data()) == 0) {
    const uint32_t kept = sets[0].effective & (writes ? kWriting : kReading);
    sets = {{{.effective = kept, .permitted = kept}}};
    syscall(SYS_capset, &header, sets.data());
  }
}

void restrict_paths(long version, const Tree& tree, const Allowances& allowances) {
  Ruleset rules(version);
  rules.allow(tree.source().descriptor(), kReadRights);
  for (const SourceRoot* fonts : tree.font_roots()) {
    rules.allow(fonts->descriptor(), kReadRights);
  }
  const std::string libraries = c_library_folder();
  rules.allow_if_present(libraries, kReadRights);
  rules.allow_if_present("/usr" + libraries + "/gconv", kReadRights);
  // libarchive reads names in the locale C.UTF-8.
  rules.allow_if_present("/usr/lib/locale", kReadRights);
  rules.allow_if_present("/etc/ld.so.cache", LANDLOCK_ACCESS_FS_READ_FILE);
  if (allowances.watches_clients) {
    rules.allow_if_present("/proc", LANDLOCK_ACCESS_FS_READ_FILE);
  }
  if (allowances.writable) {
    rules.allow(*allowances.writable, kWriteRights);
  }
  rules.enforce();
}

}  // namespace

void confine(const Tree& tree, const Allowances& allowances) {
  const bool writes = allowances.writable.has_value();
  drop_capabilities(writes);
  const long version =
      syscall(SYS_landlock_create_ruleset, nullptr, 0, LANDLOCK_CREATE_RULESET_VERSION);
  if (version < 1) {
    spdlog::info("this kernel has no Landlock, so other files than the source can be read");
  } else {
    restrict_paths(version, tree, allowances);
    spdlog::info("confined by Landlock version {}", version);
  }
  const bool filtered = filter_system_calls(
      {.writes = writes, .landlock_guards_opening = version >= kFirstVersionWithTruncation});
  spdlog::info(filtered ? "confined by seccomp" : "this kernel has no seccomp filters");
}

}  // namespace relicfs
