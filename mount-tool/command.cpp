#include "mount-tool/command.h"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <array>
#include <filesystem>

#include "mount-tool/options.h"
#include "mount-tool/suggestion.h"

namespace relicfs {
namespace {

std::string help_text() {
  return fmt::format(R"(Shows legacy mail, documents and disk images as ordinary files.

Usage:
  relicfs browse SOURCE                  open SOURCE, converted, in the file manager
  relicfs SOURCE MOUNTPOINT [options]    show it in the folder MOUNTPOINT
  relicfs unmount MOUNTPOINT             undo either of these
  relicfs export SOURCE DEST [options]   write the same tree as real files
  relicfs scan SOURCE [--list] [--json]  say what is recognised, and what is damaged
  relicfs help                           print this text

Settings, which may also follow -o, as in -o cache=64M:
  --cache=SIZE       budget of the cache, as in 64M or 1G (128M)
  --spill=SIZE       most disk space for what is unpacked from archives (8G)
  --views=A,B        which files appear ({});
                     also pdf, printed, index, maildir, mbox and original;
                     a leading + adds to the default
  --others=hide      leave out unrecognised files (show)
  --contents=hide    leave out the NAME.contents folders, as of archives (show)
  --exclude=GLOB     leave out the source's files and folders that match; repeatable
  --fonts=PATH       a folder, disk or archive that holds GEOS fonts; repeatable
  --as=GLOB:FORMAT   override recognition; FORMAT may be none; repeatable
  --charset=NAME     for text that does not record its character set:
                     auto, ascii, german, french, windows-1252 and so on (auto)
  --log=LEVEL        trace, debug, info, warn, error, critical or off (warn)

Other options:
  -o OPTION,...      settings, and mount options such as allow_other or auto_unmount
  -f                 stay in the foreground, and log to standard error
  -d                 as -f, and log every request
  -s                 answer one request at a time, and do not read ahead
  --list             make scan print a CSV row for each file
  --json             make scan print JSON
  -h, --help         print this text
  -V, --version      print the version

Formats:
{})",
                     Views::kDefault, format_names("  "));
}

struct Verb {
  std::string_view word;
  Command::Action action;
  std::string_view usage;
  size_t operands;
  // Whether a file of that name, before one more operand, is a source to mount.
  bool yields_to_a_file = false;
};

constexpr Verb kMountVerb{"", Command::Action::kMount, "relicfs SOURCE MOUNTPOINT", 2};
constexpr std::array<Verb, 5> kVerbs = {{
    {"browse", Command::Action::kBrowse, "relicfs browse SOURCE", 1, true},
    {"unmount", Command::Action::kUnmount, "relicfs unmount MOUNTPOINT", 1, true},
    {"help", Command::Action::kPrint, "relicfs help", 0, true},
    {"export", Command::Action::kExport, "relicfs export SOURCE DEST", 2},
    {"scan", Command::Action::kScan, "relicfs scan SOURCE", 1},
}};
constexpr std::string_view kBrowsingViews = "+pdf+printed+index";

bool names_a_file(const std::string& path) {
  std::error_code error;
  return std::filesystem::symlink_status(path, error).type() !=
         std::filesystem::file_type::not_found;
}

// For a first operand that is no verb.
std::string verb_suggestion(const std::string& word) {
  std::array<std::string_view, kVerbs.size()> words;
  std::ranges::transform(kVerbs, words.begin(), &Verb::word);
  if (word == "mount" && !names_a_file(word)) {
    return fmt::format("; did you mean {}?", kMountVerb.usage);
  }
  return names_a_file(word) ? "" : suggestion_for(word, words, "relicfs ");
}

// Removes the verb from the operands, if they start with one.
const Verb& take_verb(std::vector<std::string>& operands) {
  if (operands.empty()) {
    return kMountVerb;
  }
  const std::string word = operands.front();
  const auto* verb = std::ranges::find(kVerbs, word, &Verb::word);
  const bool could_be_mount = operands.size() == kMountVerb.operands;
  const bool could_be_source = could_be_mount && names_a_file(word);
  if (verb != kVerbs.end() && (!verb->yields_to_a_file || !could_be_source)) {
    operands.erase(operands.begin());
    return *verb;
  }
  if (const std::string suggestion = verb_suggestion(word); !suggestion.empty()) {
    const std::string message =
        fmt::format("there is no command or source '{}'{}", word, suggestion);
    // A missing source is a failure, and not wrong usage.
    if (could_be_mount) {
      throw std::runtime_error(message);
    }
    throw UsageError(message);
  }
  return kMountVerb;
}

void take_operands(Command& command, std::vector<std::string> operands) {
  const Verb& verb = take_verb(operands);
  command.action = verb.action;
  if (verb.action == Command::Action::kPrint) {
    command.text = help_text();
    return;
  }
  if (operands.size() != verb.operands) {
    const bool lacks_a_place = verb.action == Command::Action::kMount && operands.size() == 1;
    throw UsageError(fmt::format("too {} operands; the usage is: {}{}",
                                 operands.size() < verb.operands ? "few" : "many", verb.usage,
                                 lacks_a_place ? ", or: relicfs browse SOURCE" : ""));
  }
  if ((command.json || command.list) && verb.action != Command::Action::kScan) {
    throw UsageError(
        fmt::format("--{} goes only with: relicfs scan SOURCE", command.json ? "json" : "list"));
  }
  command.source = operands.front();
  command.target = operands.back();
}

void prepare_browsing(Command& command) {
  if (command.foreground) {
    throw UsageError("-f and -d go only with: relicfs SOURCE MOUNTPOINT");
  }
  if (command.views_given.empty() || command.views_given.starts_with('+')) {
    command.settings.views = Views(std::string(kBrowsingViews) + command.views_given);
  }
}

[[noreturn]] void refuse_option(const CLI::App& app, std::string_view typed) {
  std::vector<std::string_view> names;
  for (const CLI::Option* option : app.get_options()) {
    names.insert(names.end(), option->get_lnames().begin(), option->get_lnames().end());
  }
  typed = typed.substr(0, typed.find('='));
  const std::string_view name = typed.substr(std::min(typed.find_first_not_of('-'), typed.size()));
  std::string suggestion = suggestion_for(name, names, "--");
  if (suggestion.empty()) {
    suggestion = suggestion_for(name, mount_option_names(), "-o ");
  }
  throw UsageError(fmt::format("there is no option '{}'{}", typed, suggestion));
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
  app.add_flag("--list", command.list);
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
  } catch (const CLI::ExtrasError& error) {
    const std::vector<std::string> extras = app.remaining();
    if (extras.empty()) {
      throw UsageError(error.what());
    }
    refuse_option(app, extras.front());
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  take_operands(command, std::move(operands));
  if (command.action == Command::Action::kBrowse) {
    prepare_browsing(command);
  }
  return command;
}

}  // namespace relicfs
