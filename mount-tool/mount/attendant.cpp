#include "mount-tool/mount/attendant.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spdlog/sinks/base_sink.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <syslog.h>

#include <array>
#include <csignal>
#include <filesystem>
#include <mutex>

#include "mount-tool/mount/background.h"
#include "mount-tool/mount/mount_table.h"

namespace relicfs {
namespace {

constexpr int kMainThreadDied = SIGUSR1;
constexpr int kMillisecondsToDie = 1000;

// The first byte of a packet. A line of the log follows its priority.
constexpr char kUnmountRequest = 'u';
constexpr char kSourceRequest = 's';
constexpr char kLogRequest = 'l';
constexpr size_t kLongestPacket = 8192;

// A FUSE connection goes by its minor device number. This asks the kernel, not the daemon.
std::optional<unsigned> connection_at(const std::string& mount_point) {
  struct statx status{};
  if (statx(AT_FDCWD, mount_point.c_str(), AT_STATX_DONT_SYNC | AT_NO_AUTOMOUNT, 0, &status) != 0) {
    return std::nullopt;
  }
  return status.stx_dev_minor;
}

bool holds_something(const std::string& path) {
  std::error_code error;
  return !std::filesystem::is_empty(path, error) && !error;
}

class AttendantProcess {
 public:
  AttendantProcess(Session& session, const Attendant::Duties& duties, Descriptor channel)
      : session_(session),
        duties_(duties),
        connection_(connection_at(duties.mount_point)),
        channel_(std::move(channel)) {}

  void run() {
    const Descriptor death = stand_apart();
    do {
      std::array<pollfd, 2> events{{{channel_.get(), POLLIN, 0}, {death.get(), POLLIN, 0}}};
      while (poll(events.data(), events.size(), -1) < 0) {
      }
      if (poll(events.data(), 1, kMillisecondsToDie) == 0) {
        abort_connection();
        break;
      }
    } while (serve_request());
    // libfuse 3.14 does this itself only for root, or with allow_other. A mount that answers is a
    // newer one that got our number.
    if (duties_.unmount_after_crash && is_still_ours() && is_dead_mount(duties_.mount_point)) {
      session_.unmount();
    }
  }

 private:
  // Returns what becomes readable when the daemon's main thread ends.
  Descriptor stand_apart() {
    session_.let_go_of_connection();
    // A caller that collects the daemon's output must not wait for this process.
    redirect_standard_streams(Descriptor(open("/dev/null", O_RDWR | O_CLOEXEC)).get());
    prctl(PR_SET_NAME, "relicfs-unmount");
    openlog(log_name_.c_str(), 0, LOG_DAEMON);
    if (duties_.unmount_after_crash) {
      setsid();  // to outlive a SIGKILL to the whole group
    }
    // Any other signal to the group is for the daemon, which then needs this process.
    sigset_t signals;
    sigfillset(&signals);
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    sigemptyset(&signals);
    sigaddset(&signals, kMainThreadDied);
    Descriptor death(signalfd(-1, &signals, SFD_CLOEXEC));
    prctl(PR_SET_PDEATHSIG, kMainThreadDied);
    return death;
  }

  // False once the daemon has closed its end.
  bool serve_request() {
    std::array<char, kLongestPacket> packet{};
    if (read(channel_.get(), packet.data(), packet.size() - 1) <= 0) {
      return false;
    }
    if (packet[0] == kLogRequest) {
      syslog(LOG_PRI(packet[1]), "%s", &packet[2]);
      return true;
    }
    if (packet[0] == kUnmountRequest && is_still_ours()) {
      session_.unmount();
    }
    const bool yes = packet[0] != kSourceRequest || holds_something(duties_.source);
    send(channel_.get(), &yes, 1, MSG_NOSIGNAL);
    return true;
  }

  bool is_still_ours() const { return connection_ == connection_at(duties_.mount_point); }

  // Frees a thread that waits in the kernel for a page whose READ nobody is left to answer.
  void abort_connection() const {
    const std::string path =
        fmt::format("/sys/fs/fuse/connections/{}/abort", connection_.value_or(0));
    const Descriptor control(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (write(control.get(), "1", 1) != 1 && is_still_ours()) {
      // While it is held open, the mount is only cut off and stays in place.
      const Descriptor hold(open(duties_.mount_point.c_str(), O_PATH | O_CLOEXEC));
      umount2(duties_.mount_point.c_str(), MNT_FORCE);
    }
  }

  Session& session_;
  const Attendant::Duties& duties_;
  std::optional<unsigned> connection_;
  Descriptor channel_;
  std::string log_name_ = fmt::format("relicfs[{}]", getppid());
};

class AttendantSink final : public spdlog::sinks::base_sink<std::mutex> {
 public:
  explicit AttendantSink(std::weak_ptr<const Descriptor> channel) : channel_(std::move(channel)) {}

 private:
  void sink_it_(const spdlog::details::log_msg& message) override {
    // In the order of spdlog's levels.
    constexpr std::array<char, spdlog::level::n_levels> kPriorities = {
        LOG_DEBUG, LOG_DEBUG, LOG_INFO, LOG_WARNING, LOG_ERR, LOG_CRIT, LOG_INFO};
    const std::string packet = fmt::format(
        "{}{}{}", kLogRequest, kPriorities.at(static_cast<size_t>(message.level)), message.payload);
    if (const std::shared_ptr<const Descriptor> channel = channel_.lock()) {
      [[maybe_unused]] const ssize_t sent =
          write(channel->get(), packet.data(), std::min(packet.size(), kLongestPacket));
    }
  }
  void flush_() override {}

  std::weak_ptr<const Descriptor> channel_;
};

}  // namespace

Attendant::Attendant(Session& session, const Duties& duties) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw_last_error("start", "the unmounting process");
  }
  channel_ = std::make_shared<const Descriptor>(ends[0]);
  Descriptor childs_end(ends[1]);
  child_ = fork();
  if (child_ < 0) {
    throw_last_error("start", "the unmounting process");
  }
  if (child_ == 0) {
    channel_.reset();
    AttendantProcess(session, duties, std::move(childs_end)).run();
    _exit(0);
  }
}

Attendant::~Attendant() {
  channel_.reset();
  waitpid(child_, nullptr, 0);
}

bool Attendant::ask(char request) {
  char answer = 0;
  return write(channel_->get(), &request, 1) == 1 && read(channel_->get(), &answer, 1) == 1 &&
         answer != 0;
}

bool Attendant::unmount() {
  return ask(kUnmountRequest);
}

bool Attendant::source_holds_something() {
  return ask(kSourceRequest);
}

spdlog::sink_ptr Attendant::syslog_sink() const {
  return std::make_shared<AttendantSink>(channel_);
}

}  // namespace relicfs
