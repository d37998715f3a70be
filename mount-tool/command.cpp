#include "mount-tool/command.h"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "mount-tool/options.h"

namespace relicfs {
namespace {

std::string help_text() {
  return fmt::format(R"(Shows legacy mail, documents and disk images as ordinary files.

Usage:
  relicfs SOURCE MOUNTPOINT [options]   mount; undo with: fusermount3 -u MOUNTPOINT
  relicfs export SOURCE DEST [options]  write the same tree as real files
  relicfs scan SOURCE [--json]          say what is recognised, and what is damaged

Settings, which may also follow -o, as in -o cache=64M:
  --cache=SIZE       budget of the cache, as in 64M or 1G (128M)
  --views=A+B        which files appear ({});
                     also pdf, printed, index, maildir, mbox and original;
                     a leading + adds to the default
  --others=hide      leave out unrecognised files (show)
  --contents=hide    leave out the NAME.contents folders, as of archives (show)
  --exclude=GLOB     leave out the source's files and folders that match; repeatable
  --fonts=PATH       a folder, disk or archive that holds GEOS fonts; repeatable
  --as=GLOB:FORMAT   override recognition; FORMAT may be none; repeatable
  --charset=NAME     for text that does not record its character set:
                     auto, ascii, german, or a name such as windows-1252 (auto)
  --log=LEVEL        trace, debug, info, warn, error, critical or off (warn)

Other options:
  -o OPTION,...      settings, and mount options such as allow_other or auto_unmount
  -f                 stay in the foreground, and log to standard error
  -d                 as -f, and log every request
  -s                 answer one request at a time, and do not read ahead
  -h, --help         print this text
  -V, --version      print the version

Formats:
{})",
                     Views::kDefault, format_names("  "));
}

void take_operands(Command& command, std::vector<std::string> operands) {
  std::string_view usage = "relicfs SOURCE MOUNTPOINT";
  size_t expected = 2;
  if (!operands.empty() && operands[0] == "export") {
    command.action = Command::Action::kExport;
    usage = "relicfs export SOURCE DEST";
  } else if (!operands.empty() && operands[0] == "scan") {
    command.action = Command::Action::kScan;
    usage = "relicfs scan SOURCE";
    expected = 1;
  }
  if (command.action != Command::Action::kMount) {
    operands.erase(operands.begin());
  }
  if (operands.size() != expected) {
    throw UsageError(fmt::format("too {} operands; the usage is: {}",
                                 operands.size() < expected ? "few" : "many", usage));
  }
  if (command.json && command.action != Command::Action::kScan) {
    throw UsageError("--json goes only with: relicfs scan SOURCE");
  }
  command.source = operands.front();
  command.target = operands.back();
}

}  // namespace

Command parse_command_line(std::vector<std::string> arguments) {
  Command command;
  CLI::App app;
  // Applied as they come, so that the later of "--cache" and "-o cache" wins.
  const auto add_option = [&](const std::string& name,
                              const std::function<void(const std::string&)>& apply) {
    app.add_option_function<std::string>(name, apply)->trigger_on_parse();
  };
  for (const std::string_view name : setting_names()) {
    add_option(fmt::format("--{}", name),
               [&command, name](const std::string& value) { apply_setting(command, name, value); });
  }
  add_option("-o", [&](const std::string& options) { apply_option_list(command, options); });
  app.add_flag_callback("-d,--debug", [&] { apply_option_list(command, "debug"); });
  app.add_flag_callback("-s", [&] { command.session.threads = 1; });
  app.add_flag_callback("-f,--foreground", [&] { command.foreground = true; });
  app.add_flag("--json", command.json);
  app.set_version_flag("-V,--version", "");
  std::vector<std::string> operands;
  app.add_option("operands", operands);

  try {
    std::ranges::reverse(arguments);  // as CLI11 wants them
    app.parse(arguments);
  } catch (const CLI::CallForHelp&) {
    return {.action = Command::Action::kPrint, .text = help_text()};
  } catch (const CLI::CallForVersion&) {
    return {.action = Command::Action::kPrint, .text = "relicfs " RELICFS_VERSION "\n"};
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  take_operands(command, std::move(operands));
  return command;
}

}  // namespace relicfs
