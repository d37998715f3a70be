#include "mount-tool/mount/daemon.h"

#include <malloc.h>
#include <spdlog/spdlog.h>

#include <atomic>
#include <csignal>
#include <filesystem>
#include <future>
#include <optional>
#include <utility>

#include "codecs/support/utf8.h"
#include "mount-tool/confinement.h"
#include "mount-tool/messages.h"
#include "mount-tool/mount/attendant.h"
#include "mount-tool/mount/background.h"
#include "mount-tool/mount/service_manager.h"
#include "mount-tool/places.h"

namespace relicfs {
namespace {

// The serving threads tell the main thread by signal, so that it has just one thing to wait for.
constexpr int kReadySignal = SIGUSR1;
constexpr int kEndedSignal = SIGUSR2;
constexpr timespec kHousekeepingInterval{1, 0};
constexpr std::chrono::milliseconds kTimeToWindDown(300);

sigset_t awaited_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGTERM, SIGINT, kReadySignal, kEndedSignal}) {
    sigaddset(&signals, number);
  }
  // A blocked signal arrives even if it is ignored, and nohup must keep its meaning.
  struct sigaction hang_up{};
  if (sigaction(SIGHUP, nullptr, &hang_up) == 0 && hang_up.sa_handler != SIG_IGN) {
    sigaddset(&signals, SIGHUP);
  }
  return signals;
}

class Daemon {
 public:
  Daemon(const Command& command, Tree& tree, Session& session, Attendant& attendant,
         std::optional<Background>& background)
      : command_(command),
        tree_(tree),
        session_(session),
        attendant_(attendant),
        background_(background) {}

  void run() {
    std::future<void> serving = std::async(std::launch::async, [this] { serve(); });
    const sigset_t signals = awaited_signals();
    while (!ended_) {
      const int number = sigtimedwait(&signals, nullptr, &kHousekeepingInterval);
      if (number == kReadySignal) {
        announce();
      } else if (number < 0) {
        keep_house();
        leave_if_source_was_replaced();
      } else if (number != kEndedSignal) {
        stop(serving);
        break;
      }
    }
    serving.get();
  }

 private:
  void serve() {
    const auto tell_ended = [](Daemon* daemon) {
      daemon->ended_ = true;
      kill(getpid(), kEndedSignal);
    };
    const std::unique_ptr<Daemon, decltype(tell_ended)> at_exit(this, tell_ended);
    session_.serve([] { kill(getpid(), kReadySignal); });
  }

  void announce() {
    manager_.notify("READY=1");
    if (background_) {
      background_->report_ready();
      background_.reset();
    }
    spdlog::info("{} is mounted on {}", utf8::printable(command_.source),
                 utf8::printable(command_.target));
  }

  void keep_house() {
    tree_.release_idle(Clock::now());
    // Freed nodes lie scattered through the heap, which gives pages back only when asked.
    const uint64_t known = session_.known_nodes();
    if (known < std::exchange(known_nodes_, known)) {
      malloc_trim(0);
    }
  }

  // Confinement ties the process to the folder that it opened, so only a new one can follow the
  // path. The mount is left dead, and gives errors until the unit replaces it. A source that is
  // missing or empty, as under a disk that was taken away, is waited for: its view would be empty.
  void leave_if_source_was_replaced() {
    if (manager_.is_present() && command_.foreground && tree_.source_is_gone() &&
        attendant_.source_holds_something()) {
      spdlog::error("{} is another folder now; ending, so that the service starts again with it",
                    utf8::printable(command_.source));
      session_.stop_reading_ahead();
      _exit(kExitSourceReplaced);
    }
  }

  void stop(const std::future<void>& serving) {
    manager_.notify("STOPPING=1");
    session_.stop_reading_ahead();
    if (!attendant_.unmount()) {
      spdlog::error("cannot unmount {0}; free it with: fusermount3 -uz {0}",
                    utf8::printable(command_.target));
      _exit(kExitFailed);
    }
    // The connection outlives a detached mount while anyone stands in it. Nothing needs saving.
    if (serving.wait_for(kTimeToWindDown) != std::future_status::ready) {
      _exit(kExitDone);
    }
  }

  const Command& command_;
  Tree& tree_;
  Session& session_;
  Attendant& attendant_;
  std::optional<Background>& background_;
  const ServiceManager manager_;
  std::atomic<bool> ended_ = false;
  uint64_t known_nodes_ = 0;
};

}  // namespace

int run_mount(const Command& command) {
  Tree tree(command.source, command.settings);
  const std::string mount_point = checked_mount_point(command.target, tree.source());
  const Attendant::Duties duties{mount_point, std::filesystem::absolute(command.source),
                                 command.auto_unmount};
  std::optional<Background> background;
  if (!command.foreground) {
    background.emplace();
  }
  const sigset_t signals = awaited_signals();
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::signal(SIGPIPE, SIG_IGN);

  Session session(tree, mount_point, command.session);
  std::optional<Attendant> attendant;
  try {
    if (chdir("/") != 0) {
      throw_last_error("leave", "the current folder");
    }
    if (background) {
      Background::leave_process_group();
    }
    attendant.emplace(session, duties);
    if (background) {
      log_to(attendant->syslog_sink(), command.log_level);
    }
    Daemon daemon(command, tree, session, *attendant, background);
    confine(tree, {.watches_clients = true});
    daemon.run();
  } catch (const std::exception& error) {
    if (!command.foreground) {
      spdlog::error("{}", utf8::printable(error.what()));
    }
    if (!attendant || !attendant->unmount()) {
      session.unmount();
    }
    throw;
  }
  return kExitDone;
}

}  // namespace relicfs
