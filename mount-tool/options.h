#pragma once

// The meaning of each setting and mount option. All of this throws UsageError.

#include <string>
#include <string_view>
#include <vector>

#include "mount-tool/command.h"

namespace relicfs {

std::vector<std::string_view> setting_names();
// Those that have an effect, and are no settings.
std::vector<std::string_view> mount_option_names();

void apply_setting(Command& command, std::string_view name, std::string_view value);

// What follows "-o": settings and mount options between commas. A backslash protects a comma,
// and so do the quotes around an SELinux context.
void apply_option_list(Command& command, std::string_view list);

// For the help: lines that each begin with `indent`.
std::string format_names(std::string_view indent);

}  // namespace relicfs
