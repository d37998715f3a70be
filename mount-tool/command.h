#pragma once

#include <spdlog/common.h>

#include <stdexcept>
#include <string>
#include <vector>

#include "fs/fuse/session.h"
#include "fs/settings.h"

namespace relicfs {

constexpr int kExitDone = 0;
constexpr int kExitFailed = 1;
constexpr int kExitWrongUsage = 2;
// EX_TEMPFAIL. The systemd units know this number.
constexpr int kExitSourceReplaced = 75;

class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// What the command line asks for.
struct Command {
  enum class Action { kMount, kBrowse, kUnmount, kExport, kScan, kPrint };

  Action action = Action::kMount;
  std::string source;
  // The mount point, or the folder to export to.
  std::string target;
  // The help or version, for kPrint.
  std::string text;

  Settings settings;
  spdlog::level::level_enum log_level = spdlog::level::warn;
  SessionOptions session;
  // Mount options that other filesystems heed, and whose being ignored is worth a warning.
  std::vector<std::string> ignored_options;
  bool foreground = false;
  bool auto_unmount = false;
  bool json = false;
  bool list = false;
  // Every setting and mount option, as NAME or NAME=VALUE.
  std::vector<std::string> options_given;
  // The last value of the setting `views`; empty if there was none.
  std::string views_given;
};

// `arguments` leaves out the program's name. Throws UsageError, or std::runtime_error for a path.
Command parse_command_line(std::vector<std::string> arguments);

}  // namespace relicfs
