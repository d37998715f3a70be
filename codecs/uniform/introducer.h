#pragma once

// The description names the introducer "double bar" and gives no code, so each file is asked.

#include <cstdint>
#include <string_view>

namespace relicfs::uniform {

constexpr std::string_view kSingleBar = "|";
constexpr std::string_view kDoubleBar = "||";

// The reading under which the file makes the most sense.
std::string_view choose_introducer(std::string_view bytes);

// Whether the start of a file holds a valid block and no malformed sequence.
bool has_uniform_content(std::string_view head, uint64_t file_size);

}  // namespace relicfs::uniform
