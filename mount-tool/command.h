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

class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// What the command line asks for.
struct Command {
  enum class Action { kMount, kExport, kScan, kPrint };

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
  bool json = false;
};

// `arguments` leaves out the program's name. Throws UsageError.
Command parse_command_line(std::vector<std::string> arguments);

}  // namespace relicfs
