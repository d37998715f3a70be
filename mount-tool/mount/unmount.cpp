#include "mount-tool/mount/unmount.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "codecs/support/ascii.h"
#include "mount-tool/messages.h"
#include "mount-tool/mount/browsing_place.h"
#include "mount-tool/mount/mount_table.h"
#include "mount-tool/mount/programs.h"

namespace relicfs {
namespace {

using std::filesystem::path;

// A dead mount cannot be examined, but the folder above it can.
std::string resolved_even_if_dead(const std::string& name) {
  std::error_code error;
  path whole = std::filesystem::absolute(name, error);
  if (const path resolved = std::filesystem::canonical(whole, error); !error) {
    return resolved;
  }
  whole = whole.lexically_normal();
  whole = whole.has_filename() ? whole : whole.parent_path();
  whole = std::filesystem::weakly_canonical(whole.parent_path(), error) / whole.filename();
  const path target = std::filesystem::read_symlink(whole, error);
  return error ? whole : (whole.parent_path() / target).lexically_normal();
}

// `name` is a mount point, or a source that `browse` has mounted.
std::vector<std::string> points_meant_by(const std::string& name) {
  const std::string place = resolved_even_if_dead(name);
  const std::vector<MountEntry> mounts = mount_table();
  const auto here = std::ranges::find(mounts.rbegin(), mounts.rend(), place, &MountEntry::point);
  if (here != mounts.rend() && here->is_relicfs()) {
    return {place};
  }
  std::vector<std::string> points;
  std::string reason = here == mounts.rend()
                           ? "nothing is mounted there"
                           : fmt::format("its type is {}, and not fuse.relicfs", here->type);
  for (const MountEntry& mount : mounts) {
    if (mount.is_relicfs() && mount.source == place && is_browsing_place(mount.point)) {
      points.push_back(mount.point);
    } else if (mount.is_relicfs() &&
               (mount.source == place || is_at_or_below(place, mount.point))) {
      reason = fmt::format("it is no mount point; did you mean {}?", mount.point);
    }
  }
  if (points.empty()) {
    throw std::runtime_error(fmt::format("cannot unmount {}: {}", name, reason));
  }
  return points;
}

// Processes come and go, and those of other users are closed to us.
std::vector<path> entries_if_readable(const path& folder) {
  std::vector<path> entries;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    entries.push_back(entry->path());
  }
  return entries;
}

// "is in FOLDER", "has FILE open", or empty. It reads links alone, and never enters the mount.
std::string use_of_mount(const path& process, const std::string& point) {
  const auto target_inside = [&](const path& link) {
    std::error_code error;
    const std::string target = std::filesystem::read_symlink(link, error);
    return is_at_or_below(target, point) ? target : "";
  };
  if (const std::string folder = target_inside(process / "cwd"); !folder.empty()) {
    return "is in " + folder;
  }
  for (const char* links : {"fd", "map_files"}) {
    for (const path& link : entries_if_readable(process / links)) {
      if (const std::string file = target_inside(link); !file.empty()) {
        return fmt::format("has {} open", file);
      }
    }
  }
  return {};
}

std::vector<std::string> what_keeps_busy(const std::string& point) {
  std::vector<std::string> users;
  for (const path& process : entries_if_readable("/proc")) {
    const std::string number = process.filename();
    const std::string use = ascii::is_digit(number[0]) ? use_of_mount(process, point) : "";
    if (!use.empty()) {
      std::string name;
      std::getline(std::ifstream(process / "comm"), name);
      users.push_back(fmt::format("{} (process {}) {}", name, number, use));
    }
  }
  for (const MountEntry& mount : mount_table()) {
    if (mount.point != point && is_at_or_below(mount.point, point)) {
      users.push_back("something is mounted on " + mount.point);
    }
  }
  return users;
}

bool unmount_or_explain(const std::string& point) {
  const std::optional<std::string> complaint = run_program({"fusermount3", "-u", "--", point});
  if (!complaint) {
    if (is_browsing_place(point)) {
      rmdir(point.c_str());
    }
    return true;
  }
  const std::vector<std::string> users = what_keeps_busy(point);
  print_error(
      fmt::format("cannot unmount {}: {}", point, users.empty() ? *complaint : "it is busy"));
  for (const std::string& user : users) {
    print_remark("  " + user);
  }
  if (!users.empty()) {
    print_remark("Close or leave these and try again, or detach it now with: fusermount3 -uz " +
                 shell_word(point));
  }
  return false;
}

}  // namespace

int run_unmount(const Command& command) {
  const std::vector<std::string> points = points_meant_by(command.target);
  // This process must not keep the mount busy itself.
  if (chdir("/") != 0) {
    throw_last_error("leave", "the current folder");
  }
  const bool all = std::ranges::count_if(points, unmount_or_explain) == std::ssize(points);
  return all ? kExitDone : kExitFailed;
}

}  // namespace relicfs
