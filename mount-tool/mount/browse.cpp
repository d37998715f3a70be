#include "mount-tool/mount/browse.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "codecs/support/utf8.h"
#include "mount-tool/messages.h"
#include "mount-tool/mount/browsing_place.h"
#include "mount-tool/mount/daemon.h"
#include "mount-tool/mount/mount_table.h"
#include "mount-tool/mount/programs.h"

namespace relicfs {
namespace {

bool has_desktop() {
  return std::ranges::any_of(std::array{"WAYLAND_DISPLAY", "DISPLAY"}, [](const char* name) {
    const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): there are no threads
    return value != nullptr && value[0] != '\0';
  });
}

// Started by "Open with", the program has no terminal to speak to.
void notify_desktop(std::string_view text) {
  if (!has_desktop() || isatty(STDERR_FILENO) != 0) {
    return;
  }
  // A notification's body may be read as markup, but its summary may not.
  start_program({"notify-send", "--app-name=relicfs", "--", utf8::printable(text)});
}

bool is_mounted_at(const std::string& place) {
  return std::ranges::count(mount_table(), place, &MountEntry::point) > 0;
}

// One does not if its daemon has gone, or its source was replaced.
bool answers(const std::string& place) {
  std::error_code error;
  const std::filesystem::directory_iterator first(place, error);
  return !error;
}

// Returns whether it is mounted; if not, the child has said why.
bool mount_in_child(const Command& command, const std::string& place, Descriptor& lock) {
  const pid_t child = fork();
  if (child < 0) {
    throw_last_error("start", "the daemon");
  }
  if (child == 0) {
    lock = Descriptor();
    Command mounting = command;
    mounting.target = place;
    _exit(run_mount(mounting));
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return status == 0 && is_mounted_at(place);
}

bool mount_unless_mounted(const Command& command, const std::filesystem::path& place) {
  // A double click must not mount twice.
  Descriptor lock(open(place.parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  flock(lock.get(), LOCK_EX);
  if (is_mounted_at(place)) {
    if (answers(place)) {
      return true;
    }
    run_program({"fusermount3", "-uz", place});
  }
  return mount_in_child(command, place, lock);
}

// If relicfs has become the desktop's program for folders, opening a view starts it again.
void refuse_a_view(const std::string& source) {
  for (const MountEntry& mount : mount_table()) {
    if (mount.is_relicfs() && is_at_or_below(source, mount.point)) {
      throw std::runtime_error(
          fmt::format("{} is converted already; open it with a file manager", source));
    }
  }
}

int browse(const Command& command) {
  const Tree tree(command.source, command.settings);
  refuse_a_view(tree.source().resolved_path());
  const std::string place = browsing_place(command, tree.source());
  if (!mount_unless_mounted(command, place)) {
    return kExitFailed;
  }
  print_result(place + '\n');
  const std::string how_to_stop = "When you are done, run: relicfs unmount " + shell_word(place);
  print_remark(how_to_stop);
  if (has_desktop() && !start_program({"xdg-open", place})) {
    print_remark("No file manager could be started with xdg-open; open that folder yourself.");
  }
  notify_desktop(how_to_stop);
  return kExitDone;
}

}  // namespace

int run_browse(const Command& command) {
  try {
    return browse(command);
  } catch (const std::exception& error) {
    notify_desktop(error.what());
    throw;
  }
}

}  // namespace relicfs
