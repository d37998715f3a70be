#pragma once

// What Laurel and Lafite left in the text of a message.

#include <string>
#include <string_view>

namespace relicfs::mail {

// The binary tables that Lafite's editor, TEdit, put after the text; empty if there are none.
std::string_view tedit_formatting_in(std::string_view entry);

// The text of `entry` with LF line ends, and without `formatting`, which is its end.
std::string laurel_text(std::string_view entry, std::string_view formatting);

}  // namespace relicfs::mail
