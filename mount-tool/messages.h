#pragma once

// Where the program's words go.

#include <spdlog/common.h>

#include <string>
#include <string_view>

namespace relicfs {

void log_to_terminal(spdlog::level::level_enum level);
void log_to_syslog(spdlog::level::level_enum level);

// One line on standard error, whatever the log level and whatever bytes `message` holds.
void print_error(std::string_view message);

// To standard output. Throws if it cannot be written.
void print_result(std::string_view text);

// Replaces the progress line of a terminal; an empty `line` removes it.
void show_progress(std::string_view line);

// "1 file", "2 files".
std::string counted(uint64_t count, std::string_view noun);

// "999 bytes", "1.5 MB".
std::string byte_count(uint64_t bytes);

}  // namespace relicfs
