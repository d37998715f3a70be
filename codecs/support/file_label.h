#pragma once

#include <string>
#include <string_view>

namespace relicfs {

constexpr size_t kLongestLabel = 60;

enum class LabelCase { kKeep, kLower };

// A subject or caption as part of a file name: its letters and digits, of any script, with one
// "-" between words, in at most kLongestLabel bytes.
std::string file_label(std::string_view text, LabelCase letter_case);

}  // namespace relicfs
