#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "codecs/model/letter.h"

namespace relicfs::index {

// A message in a list of threads.
struct ListedMessage {
  // From 1, in the file's order.
  size_t number = 0;
  std::string page_name;
  // 0 begins a thread.
  size_t depth = 0;
  LetterHeading heading;
  std::string first_words;
  // The message whose page shows the list.
  bool is_current = false;
};

inline constexpr std::string_view kMessageListRules =
    R"(.row{display:grid;grid-template-columns:minmax(0,1fr) auto;gap:0 .8rem;align-items:baseline;padding:.55rem .9rem;color:inherit;scroll-margin-top:30vh}
a.row:hover,.row:target,.row[aria-current]{background:var(--lit)}
.who{font-size:.92rem;overflow:hidden;white-space:nowrap;text-overflow:ellipsis}
.what{grid-column:1/3;display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:2;overflow:hidden}
.what b{font-weight:600;color:var(--link)}a:visited .what b{color:var(--soft)}.what .soft{font-size:.92rem}
.thread ul{margin-left:clamp(.5rem,2vw,1rem);border-left:2px solid var(--line)}
.thread>li>ul{margin-bottom:.5rem}
.thread ul ul ul ul ul ul ul{margin-left:0;border:0}
.thread ul .row{padding:.35rem .9rem .35rem .6rem}.thread ul .what{font-size:.92rem}.thread ul b{font-weight:400}
)";

// The id of a message's row.
std::string anchor_of_message(size_t number);

// Each thread is a card of nested lists. The first may begin, and the last end, anywhere.
std::string write_message_list(std::span<const ListedMessage> messages);

}  // namespace relicfs::index
