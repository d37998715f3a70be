#include "mount-tool/unmounter.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include <array>
#include <csignal>

#include "mount-tool/background.h"

namespace relicfs {
namespace {

constexpr int kMainThreadDied = SIGUSR1;
constexpr int kMillisecondsToDie = 1000;

// A FUSE connection goes by its minor device number. This asks the kernel, not the daemon.
std::optional<unsigned> connection_at(const std::string& mount_point) {
  struct statx status{};
  if (statx(AT_FDCWD, mount_point.c_str(), AT_STATX_DONT_SYNC | AT_NO_AUTOMOUNT, 0, &status) != 0) {
    return std::nullopt;
  }
  return status.stx_dev_minor;
}

class MountKeeper {
 public:
  MountKeeper(Session& session, const std::string& mount_point, Descriptor channel)
      : session_(session),
        mount_point_(mount_point),
        connection_(connection_at(mount_point)),
        channel_(std::move(channel)) {}

  void run() {
    session_.let_go_of_connection();
    // A caller that collects the daemon's output must not wait for this process.
    redirect_standard_streams(Descriptor(open("/dev/null", O_RDWR | O_CLOEXEC)).get());
    prctl(PR_SET_NAME, "relicfs-unmount");
    // A signal to the whole group is for the daemon, which then needs this process.
    sigset_t signals;
    sigfillset(&signals);
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    sigemptyset(&signals);
    sigaddset(&signals, kMainThreadDied);
    const Descriptor death(signalfd(-1, &signals, SFD_CLOEXEC));
    prctl(PR_SET_PDEATHSIG, kMainThreadDied);

    std::array<pollfd, 2> events{{{channel_.get(), POLLIN, 0}, {death.get(), POLLIN, 0}}};
    while (poll(events.data(), events.size(), -1) < 0) {
    }
    char request = 0;
    if (poll(events.data(), 1, kMillisecondsToDie) == 0) {
      abort_connection();
    } else if (read(channel_.get(), &request, 1) == 1) {
      if (is_still_ours()) {
        session_.unmount();
      }
      send(channel_.get(), &request, 1, MSG_NOSIGNAL);
    }
  }

 private:
  bool is_still_ours() const { return connection_ == connection_at(mount_point_); }

  // Frees a thread that waits in the kernel for a page whose READ nobody is left to answer.
  void abort_connection() const {
    const std::string path =
        fmt::format("/sys/fs/fuse/connections/{}/abort", connection_.value_or(0));
    const Descriptor control(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (write(control.get(), "1", 1) != 1 && is_still_ours()) {
      // While it is held open, the mount is only cut off and stays in place.
      const Descriptor hold(open(mount_point_.c_str(), O_PATH | O_CLOEXEC));
      umount2(mount_point_.c_str(), MNT_FORCE);
    }
  }

  Session& session_;
  const std::string& mount_point_;
  std::optional<unsigned> connection_;
  Descriptor channel_;
};

}  // namespace

Unmounter::Unmounter(Session& session, const std::string& mount_point) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw_last_error("start", "the unmounting process");
  }
  channel_ = Descriptor(ends[0]);
  Descriptor childs_end(ends[1]);
  child_ = fork();
  if (child_ < 0) {
    throw_last_error("start", "the unmounting process");
  }
  if (child_ == 0) {
    channel_ = Descriptor();
    MountKeeper(session, mount_point, std::move(childs_end)).run();
    _exit(0);
  }
}

Unmounter::~Unmounter() {
  channel_ = Descriptor();
  waitpid(child_, nullptr, 0);
}

bool Unmounter::unmount() {
  char word = 'u';
  return send(channel_.get(), &word, 1, MSG_NOSIGNAL) == 1 && read(channel_.get(), &word, 1) == 1;
}

}  // namespace relicfs
