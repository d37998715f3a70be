#include "mount-tool/options.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <span>
#include <utility>

#include "codecs/format_table.h"
#include "codecs/support/ascii.h"
#include "mount-tool/suggestion.h"

namespace relicfs {
namespace {

using namespace std::literals;

constexpr std::array kLibfuseOptions = {
    "allow_other"sv, "allow_root"sv, "auto_unmount"sv, "default_permissions"sv,
    "fsname"sv,      "subtype"sv,    "exec"sv,         "noexec"sv,
    "context"sv,     "fscontext"sv,  "defcontext"sv,   "rootcontext"sv};

// What mount(8), fstab and habit bring along, and a read-only filesystem has no use for.
constexpr std::array kIdleOptions = {
    "ro"sv,         "rw"sv,         "dev"sv,           "nodev"sv,    "suid"sv,
    "nosuid"sv,     "atime"sv,      "noatime"sv,       "diratime"sv, "nodiratime"sv,
    "relatime"sv,   "norelatime"sv, "strictatime"sv,   "lazytime"sv, "nolazytime"sv,
    "sync"sv,       "async"sv,      "dirsync"sv,       "defaults"sv, "auto"sv,
    "noauto"sv,     "user"sv,       "users"sv,         "nouser"sv,   "nofail"sv,
    "_netdev"sv,    "comment"sv,    "nonempty"sv,      "use_ino"sv,  "kernel_cache"sv,
    "auto_cache"sv, "clone_fd"sv,   "nostrictatime"sv, "max_read"sv, "max_idle_threads"sv};

constexpr std::array kUnheededOptions = {"uid"sv,           "gid"sv,          "umask"sv,
                                         "entry_timeout"sv, "attr_timeout"sv, "negative_timeout"sv};

bool is_among(std::string_view name, std::span<const std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

uint64_t size_in_bytes(std::string_view value, uint64_t most) {
  constexpr std::string_view kUnits = "kmgt";
  constexpr size_t kBitsPerUnit = 10;
  uint64_t number = 0;
  const auto [end, error] = std::from_chars(value.begin(), value.end(), number);
  std::string unit = ascii::lowered({end, value.end()});
  size_t shift = 0;
  if (!unit.empty() && kUnits.find(unit[0]) != std::string_view::npos) {
    shift = (kUnits.find(unit[0]) + 1) * kBitsPerUnit;
    unit.erase(0, unit.substr(1) == "ib" ? 2 : 1);
  }
  if (error != std::errc() || !(unit.empty() || unit == "b") || number > most >> shift) {
    throw std::invalid_argument("give a whole number of bytes, or of K, M or G, as in 128M");
  }
  return number << shift;
}

bool is_shown(std::string_view value) {
  if (!ascii::iequals(value, "show") && !ascii::iequals(value, "hide")) {
    throw std::invalid_argument("give show or hide");
  }
  return ascii::iequals(value, "show");
}

void set_cache(Command& command, std::string_view value) {
  command.settings.cache_bytes = static_cast<size_t>(size_in_bytes(value, SIZE_MAX));
}

void set_spill(Command& command, std::string_view value) {
  constexpr uint64_t kLeastSpill = uint64_t{1} << 20U;
  command.settings.spill_bytes = size_in_bytes(value, INT64_MAX);
  if (command.settings.spill_bytes < kLeastSpill) {
    throw std::invalid_argument("give at least 1M");
  }
}

void set_views(Command& command, std::string_view value) {
  command.settings.views = Views(value);
  command.views_given = value;
}

void set_others(Command& command, std::string_view value) {
  command.settings.show_others = is_shown(value);
}

void set_contents(Command& command, std::string_view value) {
  command.settings.show_contents = is_shown(value);
}

void add_exclusion(Command& command, std::string_view value) {
  // A shell completes the name of a folder with a slash.
  const std::string_view glob = ascii::trim_right(value, "/");
  if (glob.empty()) {
    throw std::invalid_argument("give a glob, as in '*.bak'");
  }
  command.settings.excludes.emplace_back(glob);
}

void add_fonts(Command& command, std::string_view value) {
  if (value.empty()) {
    throw std::invalid_argument("give a folder, disk image or archive that holds fonts");
  }
  command.settings.fonts.emplace_back(value);
}

void add_override(Command& command, std::string_view value) {
  const size_t colon = value.rfind(':');
  if (colon == std::string_view::npos || colon == 0) {
    throw std::invalid_argument("give GLOB:FORMAT, as in '*.txt:bravo'");
  }
  const std::string_view name = value.substr(colon + 1);
  const Format* format = find_format(name);
  if (format == nullptr && !ascii::iequals(name, "none")) {
    std::vector<std::string_view> names(all_formats().size());
    std::ranges::transform(all_formats(), names.begin(), &Format::name);
    throw std::invalid_argument(
        fmt::format("there is no format '{}'{}", name, suggestion_for(name, names)));
  }
  command.settings.overrides.push_back({std::string(value.substr(0, colon)), format});
}

void set_charset(Command& command, std::string_view value) {
  const std::optional<CharsetChoice> charset = CharsetChoice::parse(value);
  if (!charset) {
    throw std::invalid_argument("give auto, ascii, german or a name that `iconv -l` lists");
  }
  command.settings.charset = *charset;
}

void set_log(Command& command, std::string_view value) {
  command.log_level = spdlog::level::from_str(ascii::lowered(value));
  if (command.log_level == spdlog::level::off && !ascii::iequals(value, "off")) {
    throw std::invalid_argument("give trace, debug, info, warn, error, critical or off");
  }
}

struct Setting {
  std::string_view name;
  void (*apply)(Command& command, std::string_view value);
};

constexpr std::array<Setting, 10> kSettings = {{{"cache", set_cache},
                                                {"contents", set_contents},
                                                {"exclude", add_exclusion},
                                                {"fonts", add_fonts},
                                                {"spill", set_spill},
                                                {"views", set_views},
                                                {"others", set_others},
                                                {"as", add_override},
                                                {"charset", set_charset},
                                                {"log", set_log}}};

unsigned thread_count(std::string_view value) {
  constexpr unsigned kMostThreads = 256;
  unsigned count = 0;
  if (std::from_chars(value.begin(), value.end(), count).ptr != value.end() || count < 1 ||
      count > kMostThreads) {
    throw UsageError(fmt::format("max_threads={}: give 1 to {}", value, kMostThreads));
  }
  return count;
}

bool is_view(std::string_view name) {
  try {
    [[maybe_unused]] const Views views(name);
    return true;
  } catch (const std::invalid_argument&) {
    return false;
  }
}

// As in context="system_u:object_r:tmp_t:s0:c1,c2".
bool is_in_quoted_context(std::string_view option) {
  const std::string_view name = option.substr(0, option.find('='));
  return name.ends_with("context") && option.substr(name.size()).starts_with("=\"") &&
         std::ranges::count(option, '"') == 1;
}

std::vector<std::string> split_option_list(std::string_view list) {
  std::vector<std::string> options(1);
  for (size_t at = 0; at < list.size(); ++at) {
    const std::string_view next = list.substr(at + 1, list.find(',', at + 1) - at - 1);
    if (list.substr(at).starts_with("\\,")) {
      options.back() += list[++at];
    } else if (list[at] == ',' && !is_in_quoted_context(options.back()) &&
               !(options.back().starts_with("views=") && is_view(next))) {
      options.emplace_back();
    } else {
      options.back() += list[at];
    }
  }
  if (is_in_quoted_context(options.back())) {
    throw UsageError(fmt::format("{}: the closing quote is missing", options.back()));
  }
  return options;
}

void add_libfuse_option(Command& command, std::string_view name, const std::string& option) {
  command.options_given.push_back(option);
  command.session.mount_options.push_back(option);
  command.auto_unmount = command.auto_unmount || name == "auto_unmount";
  // Otherwise nobody would check what the other users may read.
  if (name == "allow_other" || name == "allow_root") {
    command.session.mount_options.emplace_back("default_permissions");
    command.settings.heed_acls = true;
    command.settings.audience =
        name == "allow_root" ? Audience::kOwnerAndRoot : Audience::kEveryone;
  }
}

void apply_option(Command& command, const std::string& option) {
  const std::string_view name = std::string_view(option).substr(0, option.find('='));
  const std::string_view value =
      std::string_view(option).substr(std::min(name.size() + 1, option.size()));
  if (is_among(name, setting_names())) {
    apply_setting(command, name, value);
  } else if (is_among(name, kLibfuseOptions)) {
    add_libfuse_option(command, name, option);
  } else if (name == "debug") {
    command.session.mount_options.push_back(option);
    command.foreground = true;
    command.log_level = spdlog::level::debug;
  } else if (name == "max_threads") {
    command.session.threads = thread_count(value);
  } else if (is_among(name, kUnheededOptions)) {
    command.ignored_options.push_back(option);
  } else if (!option.empty() && !is_among(name, kIdleOptions) && !ascii::istarts_with(name, "x-")) {
    std::vector<std::string_view> names = mount_option_names();
    std::ranges::copy(setting_names(), std::back_inserter(names));
    throw UsageError(fmt::format("there is no option '{}'{}", option, suggestion_for(name, names)));
  }
}

}  // namespace

std::vector<std::string_view> setting_names() {
  std::vector<std::string_view> names(kSettings.size());
  std::ranges::transform(kSettings, names.begin(), &Setting::name);
  return names;
}

std::vector<std::string_view> mount_option_names() {
  std::vector<std::string_view> names(kLibfuseOptions.begin(), kLibfuseOptions.end());
  names.emplace_back("max_threads");
  return names;
}

void apply_setting(Command& command, std::string_view name, std::string_view value) {
  command.options_given.push_back(fmt::format("{}={}", name, value));
  try {
    std::ranges::find(kSettings, name, &Setting::name)->apply(command, value);
  } catch (const std::invalid_argument& error) {
    throw UsageError(fmt::format("{}={}: {}", name, value, error.what()));
  }
}

void apply_option_list(Command& command, std::string_view list) {
  for (const std::string& option : split_option_list(list)) {
    apply_option(command, option);
  }
}

std::string format_names(std::string_view indent) {
  constexpr size_t kWidth = 80;
  std::string lines;
  std::string line;
  for (const Format& format : all_formats()) {
    if (indent.size() + line.size() + format.name.size() >= kWidth) {
      lines += fmt::format("{}{}\n", indent, std::exchange(line, {}));
    }
    line.append(line.empty() ? "" : " ").append(format.name);
  }
  return lines + fmt::format("{}{}\n", indent, line);
}

}  // namespace relicfs
