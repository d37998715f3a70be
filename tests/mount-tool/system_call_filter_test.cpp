#include "mount-tool/system_call_filter.h"

#include <fcntl.h>
#include <linux/fs.h>
#include <linux/openat2.h>
#include <sys/ioctl.h>
#include <sys/ptrace.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <sys/un.h>
#include <sys/xattr.h>

#include <csignal>
#include <functional>
#include <future>
#include <thread>

#include "tests/fs/tree_fixture.h"

namespace relicfs::test {
namespace {

// No Landlock is used here, so all of this holds on any kernel.
class SystemCallFilter : public TreeFixture {
 protected:
  SystemCallFilter() { put("file", "text"); }

  // The filter lasts as long as its thread.
  static void filtered(const FilterRules& rules, const std::function<void()>& test) {
    std::jthread([&] {
      ASSERT_TRUE(filter_system_calls(rules)) << "this kernel has no seccomp filters";
      test();
    }).join();
  }

  // Any other error would mean that the call has reached the kernel.
  static bool is_refused(long result) { return result < 0 && errno == ENOSYS; }

  const std::string file_ = at("file");
};

TEST_F(SystemCallFilter, NoFileCanBeChanged) {
  const char* path = file_.c_str();
  const Descriptor file(::open(path, O_RDONLY));
  filtered({}, [&] {
    EXPECT_TRUE(is_refused(::open(path, O_WRONLY)));
    EXPECT_TRUE(is_refused(::open(path, O_RDONLY | O_TRUNC)));
    EXPECT_TRUE(is_refused(::open(at("new").c_str(), O_RDONLY | O_CREAT, S_IRWXU)));
    const open_how how{.flags = O_RDONLY | O_TRUNC};
    EXPECT_TRUE(is_refused(syscall(SYS_openat2, AT_FDCWD, path, &how, sizeof how)));
    EXPECT_TRUE(is_refused(truncate(path, 0)));
    EXPECT_TRUE(is_refused(chmod(path, 0)));
    EXPECT_TRUE(is_refused(fchmod(file.get(), 0)));
    EXPECT_TRUE(is_refused(chown(path, getuid(), getgid())));
    EXPECT_TRUE(is_refused(fchown(file.get(), getuid(), getgid())));
    EXPECT_TRUE(is_refused(utimensat(AT_FDCWD, path, nullptr, 0)));
    EXPECT_TRUE(is_refused(setxattr(path, "user.a", "b", 1, 0)));
    EXPECT_TRUE(is_refused(fremovexattr(file.get(), "user.a")));
    long flags = 0;
    EXPECT_TRUE(is_refused(ioctl(file.get(), FS_IOC_SETFLAGS, &flags)));
    EXPECT_TRUE(is_refused(rename(path, at("new").c_str())));
    EXPECT_TRUE(is_refused(unlink(path)));
  });
}

TEST_F(SystemCallFilter, NoSocketCanBeMadeOrPointedElsewhere) {
  const Descriptor earlier(socket(AF_UNIX, SOCK_DGRAM, 0));
  sockaddr_un own{.sun_family = AF_UNIX};
  at("socket").string().copy(own.sun_path, sizeof own.sun_path - 1);
  const auto* address = reinterpret_cast<const sockaddr*>(&own);
  for (const bool writes : {false, true}) {
    filtered({.writes = writes}, [&] {
      EXPECT_TRUE(is_refused(socket(AF_UNIX, SOCK_STREAM, 0)));
      EXPECT_TRUE(is_refused(socket(AF_INET, SOCK_STREAM, 0)));
      EXPECT_TRUE(is_refused(connect(earlier.get(), address, sizeof own)));
      EXPECT_TRUE(is_refused(sendto(earlier.get(), "a", 1, 0, address, sizeof own)));
    });
  }
}

TEST_F(SystemCallFilter, NoOtherProcessCanBeReachedOrStarted) {
  constexpr pid_t kNoSuchProcess = 0x7FFFFFF0;
  for (const bool writes : {false, true}) {
    filtered({.writes = writes}, [&] {
      EXPECT_EQ(kill(getpid(), 0), 0);
      EXPECT_TRUE(is_refused(kill(kNoSuchProcess, 0)));
      EXPECT_TRUE(is_refused(ptrace(PTRACE_ATTACH, kNoSuchProcess, nullptr, nullptr)));
      EXPECT_TRUE(is_refused(process_vm_readv(kNoSuchProcess, nullptr, 0, nullptr, 0, 0)));
      EXPECT_TRUE(is_refused(fcntl(-1, F_SETOWN, kNoSuchProcess)));
      EXPECT_TRUE(is_refused(syscall(SYS_execve, at("absent").c_str(), nullptr, nullptr)));
      EXPECT_TRUE(is_refused(syscall(SYS_io_uring_setup, 0, nullptr)));
      const pid_t child = fork();
      if (child == 0) {
        _exit(0);
      }
      EXPECT_TRUE(is_refused(child));
    });
  }
}

TEST_F(SystemCallFilter, ExportSetsPermissionsOnlyOfOpenFilesAndTruncatesNone) {
  filtered({.writes = true}, [&] {
    const Descriptor copy(::open(at("new").c_str(), O_WRONLY | O_CREAT, S_IRWXU));
    EXPECT_EQ(fchmod(copy.get(), S_IRUSR), 0);
    EXPECT_EQ(futimens(copy.get(), nullptr), 0);
    EXPECT_TRUE(is_refused(chmod(file_.c_str(), 0)));
    EXPECT_TRUE(is_refused(fsetxattr(copy.get(), "user.a", "b", 1, 0)));
    EXPECT_TRUE(is_refused(truncate(file_.c_str(), 0)));
    EXPECT_TRUE(is_refused(::open(file_.c_str(), O_RDONLY | O_TRUNC)));
  });
}

TEST_F(SystemCallFilter, ReadingThreadsAndCharacterSetsStillWork) {
  put("deep/er/memo", memo("Dear all"));
  open();
  filtered({}, [&] {
    EXPECT_EQ(
        std::async(std::launch::async, [&] { return read("deep/er/memo/page-001.txt"); }).get(),
        "Dear all\n");
    EXPECT_EQ(to_utf8("\xC1", "koi8-r").value_or(Conversion()).text, "а");
  });
}

}  // namespace
}  // namespace relicfs::test
