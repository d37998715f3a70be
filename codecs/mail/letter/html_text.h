#pragma once

#include <string>
#include <string_view>

namespace relicfs::mail {

// What a browser would show of UTF-8 `html`, as plain lines, with the target of each link after
// its text. Unlike a parser that builds a tree, it takes linear time on any input.
std::string text_of_html(std::string_view html);

}  // namespace relicfs::mail
