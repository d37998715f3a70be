#include <fcntl.h>
#include <malloc.h>
#include <spdlog/spdlog.h>

#include <csignal>
#include <cstdio>

#include "mount-tool/command.h"
#include "mount-tool/export/export.h"
#include "mount-tool/messages.h"
#include "mount-tool/mount/browse.h"
#include "mount-tool/mount/daemon.h"
#include "mount-tool/mount/unmount.h"
#include "mount-tool/scan/scan.h"

namespace relicfs {
namespace {

// By default a thread's heap grows by a system call per page, and each picture is mapped anew.
void tune_allocator() {
  constexpr int kHeapStep = 1 << 20;
  // NOLINTBEGIN(concurrency-mt-unsafe): there are no threads yet
  mallopt(M_TOP_PAD, kHeapStep);
  mallopt(M_MMAP_THRESHOLD, kHeapStep);
  // Sweeping up the "fast bins" before each large request costs more than they save.
  mallopt(M_MXFAST, 0);
  // NOLINTEND(concurrency-mt-unsafe)
}

// The first files that we open would otherwise get these numbers, and be taken for the streams.
// Each stand-in is open the wrong way round, so using it still fails.
void occupy_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0 &&
        open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0) {
      throw_last_error("open", "/dev/null");
    }
  }
}

int run(const Command& command) {
  log_to_terminal(command.log_level);
  for (const std::string& option : command.ignored_options) {
    spdlog::warn("{} is ignored: owners, permissions and freshness follow the source", option);
  }
  switch (command.action) {
    case Command::Action::kMount:
      return run_mount(command);
    case Command::Action::kBrowse:
      return run_browse(command);
    case Command::Action::kUnmount:
      return run_unmount(command);
    case Command::Action::kExport:
      return run_export(command);
    case Command::Action::kScan:
      return run_scan(command);
    case Command::Action::kPrint:
      print_result(command.text);
  }
  return kExitDone;
}

}  // namespace
}  // namespace relicfs

#ifdef __SANITIZE_ADDRESS__
// The search for leaks traces the process from another one, which confinement forbids.
extern "C" const char* __asan_default_options() {
  return "detect_leaks=0";
}
#endif

int main(int argc, char** argv) {
  // A file size limit then fails the one write, like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  relicfs::tune_allocator();
  try {
    relicfs::occupy_closed_streams();
    return relicfs::run(relicfs::parse_command_line({argv + 1, argv + argc}));
  } catch (const relicfs::UsageError& error) {
    relicfs::print_error(std::string(error.what()) + " (see relicfs --help)");
    return relicfs::kExitWrongUsage;
  } catch (const std::exception& error) {
    relicfs::print_error(error.what());
    return relicfs::kExitFailed;
  }
}
