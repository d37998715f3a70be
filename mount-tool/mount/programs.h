#pragma once

// Other programs, found on the PATH and run without a shell.

#include <optional>
#include <string>
#include <vector>

namespace relicfs {

// Waits for it. Returns nothing if it succeeded, and else its complaint.
std::optional<std::string> run_program(std::vector<std::string> words);

// Lets it run on by itself. Returns false if it is missing, or fails at once.
bool start_program(std::vector<std::string> words);

}  // namespace relicfs
