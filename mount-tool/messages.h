#pragma once

// Where the program's words go.

#include <spdlog/common.h>

#include <cstdint>
#include <string>
#include <string_view>

namespace relicfs {

void log_to_terminal(spdlog::level::level_enum level);
void log_to(spdlog::sink_ptr sink, spdlog::level::level_enum level);

// One line on standard error, whatever the log level and whatever bytes `message` holds.
void print_error(std::string_view message);
// The same without the program's name, for advice.
void print_remark(std::string_view line);

// To standard output. Throws if it cannot be written.
void print_result(std::string_view text);

// Replaces the progress line of a terminal. `done` is between 0 and 1.
void show_progress(double done, std::string_view so_far);
void hide_progress();

// In quotes if a shell needs them.
std::string shell_word(std::string_view text);

// "1 file", "2 files".
std::string counted(uint64_t count, std::string_view noun);

// "999 bytes", "1.5 MB".
std::string byte_count(uint64_t bytes);

}  // namespace relicfs
