#include "mount-tool/system_call_filter.h"

#include <fcntl.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <seccomp.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace relicfs {
namespace {

// Each list has the names of all architectures. None opens a way to another process or a socket.
constexpr std::string_view kMemoryCalls =
    "brk mmap mmap2 munmap mremap mprotect madvise mincore membarrier memfd_create cacheflush "
    "riscv_flush_icache riscv_hwprobe";
constexpr std::string_view kThreadCalls =
    "futex futex_time64 futex_waitv set_robust_list set_tid_address rseq set_thread_area "
    "get_thread_area set_tls get_tls sched_yield sched_getaffinity sched_getparam "
    "sched_getscheduler sched_getattr sched_get_priority_max sched_get_priority_min getcpu "
    "getpriority exit exit_group restart_syscall wait4 waitid waitpid";
constexpr std::string_view kSignalCalls =
    "rt_sigaction rt_sigprocmask rt_sigreturn rt_sigpending rt_sigsuspend rt_sigtimedwait "
    "rt_sigtimedwait_time64 sigaction sigprocmask sigreturn sigaltstack";
constexpr std::string_view kClockCalls =
    "clock_gettime clock_gettime64 clock_getres clock_getres_time64 clock_nanosleep "
    "clock_nanosleep_time64 nanosleep gettimeofday time times";
constexpr std::string_view kSelfCalls =
    "getpid gettid getppid getuid getuid32 geteuid geteuid32 getgid getgid32 getegid getegid32 "
    "getresuid getresuid32 getresgid getresgid32 getgroups getgroups32 getrlimit ugetrlimit "
    "getrusage getcwd getrandom sysinfo uname";
constexpr std::string_view kLookingCalls =
    "statx stat stat64 lstat lstat64 fstat fstat64 newfstatat fstatat64 statfs statfs64 fstatfs "
    "fstatfs64 access faccessat faccessat2 readlink readlinkat getdents getdents64 getxattr "
    "lgetxattr fgetxattr";
// These reach only what is open already, and as far as it was opened.
constexpr std::string_view kOpenFileCalls =
    "read readv pread64 preadv preadv2 write writev pwrite64 pwritev pwritev2 lseek _llseek "
    "fallocate ftruncate ftruncate64 fsync fdatasync fadvise64 fadvise64_64 arm_fadvise64_64 "
    "readahead splice vmsplice close dup dup2 dup3 pipe pipe2 eventfd2 poll ppoll ppoll_time64";
constexpr std::string_view kExportCalls =
    "mkdirat linkat symlinkat renameat renameat2 unlinkat fchmod fchown fchown32 "
    "fchownat fremovexattr utimensat utimensat_time64";

#if defined(__s390__)
constexpr unsigned kCloneFlagsArgument = 1;
#else
constexpr unsigned kCloneFlagsArgument = 0;
#endif

// The kernel reads only the lower half of an int's register.
scmp_arg_cmp bits_are(unsigned argument, uint32_t mask, uint32_t value) {
  return {argument, SCMP_CMP_MASKED_EQ, mask, value};
}

scmp_arg_cmp int_is(unsigned argument, int value) {
  return bits_are(argument, UINT32_MAX, static_cast<uint32_t>(value));
}

class CallFilter {
 public:
  CallFilter() : filter_(seccomp_init(SCMP_ACT_ERRNO(ENOSYS)), seccomp_release) {
    require(filter_ ? 0 : -ENOMEM);
    require(seccomp_attr_set(filter_.get(), SCMP_FLTATR_API_SYSRAWRC, 1));
  }

  // `names` are parted by spaces. Those that this architecture lacks are passed over.
  void allow(std::string_view names, const std::vector<scmp_arg_cmp>& conditions = {}) {
    for (size_t start = 0; start < names.size();) {
      const std::string name(names.substr(start, names.find(' ', start) - start));
      start += name.size() + 1;
      if (const int number = seccomp_syscall_resolve_name(name.c_str()); number >= 0) {
        require(seccomp_rule_add_array(filter_.get(), SCMP_ACT_ALLOW, number,
                                       static_cast<unsigned>(conditions.size()),
                                       conditions.data()));
      }
    }
  }

  void enforce() { require(seccomp_load(filter_.get())); }

 private:
  static void require(int status) {
    if (status < 0) {
      throw std::system_error(-status, std::generic_category(),
                              "cannot confine the process with seccomp");
    }
  }

  std::unique_ptr<void, decltype(&seccomp_release)> filter_;
};

void allow_own_process(CallFilter& filter) {
  // Threads, but no processes. The C library tries clone3 first, whose flags no filter can see.
  filter.allow("clone", {bits_are(kCloneFlagsArgument, CLONE_THREAD, CLONE_THREAD)});
  filter.allow("kill tgkill", {int_is(0, getpid())});
  filter.allow("prlimit64", {int_is(0, 0)});
  for (const int option : {PR_SET_NAME, PR_GET_NAME, PR_SET_VMA}) {
    filter.allow("prctl", {int_is(0, option)});
  }
}

void allow_opening(CallFilter& filter, const FilterRules& rules) {
  // O_TRUNC empties even a file that is opened for reading.
  constexpr uint32_t kChanging = O_ACCMODE | O_CREAT | O_TRUNC;
  if (rules.landlock_guards_opening) {
    filter.allow("open openat openat2");
  } else {
    // The flags of openat2 lie where no filter can see them.
    const uint32_t forbidden = rules.writes ? O_TRUNC : kChanging;
    filter.allow("open", {bits_are(1, forbidden, 0)});
    filter.allow("openat", {bits_are(2, forbidden, 0)});
  }
  // F_SETOWN would send signals to another process, and F_SETLEASE hold up a source's writers.
  for (const int command :
       {F_GETFD, F_SETFD, F_GETFL, F_SETFL, F_DUPFD, F_DUPFD_CLOEXEC, F_GETPIPE_SZ, F_SETPIPE_SZ}) {
    filter.allow("fcntl fcntl64", {int_is(1, command)});
  }
}

}  // namespace

bool filter_system_calls(const FilterRules& rules) {
  // A kernel that has filters complains of the missing one.
  if (prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, nullptr, 0, 0) != 0 && errno != EFAULT) {
    return false;
  }
  CallFilter filter;
  for (const std::string_view names : {kMemoryCalls, kThreadCalls, kSignalCalls, kClockCalls,
                                       kSelfCalls, kLookingCalls, kOpenFileCalls}) {
    filter.allow(names);
  }
  allow_own_process(filter);
  allow_opening(filter, rules);
  if (rules.writes) {
    filter.allow(kExportCalls);
  }
  filter.enforce();
  return true;
}

}  // namespace relicfs
