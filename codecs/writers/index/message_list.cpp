#include "codecs/writers/index/message_list.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "codecs/writers/index/page.h"

namespace relicfs::index {
namespace {

// Browsers give up on elements that are nested some hundreds deep.
constexpr size_t kDeepestList = 32;

std::string write_row_content(const ListedMessage& message) {
  const LetterHeading& heading = message.heading;
  std::string what;
  if (heading.subject.empty()) {
    what = fmt::format("<b>{}</b>",
                       message.first_words.empty() ? "(no subject)" : escaped(message.first_words));
  } else {
    what = fmt::format("<b>{}</b>", escaped(heading.subject));
    if (!message.first_words.empty()) {
      what += fmt::format(R"( <span class="soft">– {}</span>)", escaped(message.first_words));
    }
  }
  return fmt::format(
      R"(<span class="who">{}</span> {} <span class="what" dir="auto">{}</span>)",
      heading.sender.empty() ? "(no sender)" : escaped(heading.sender),
      heading.written ? time_element(*heading.written, true) : "<small>no date</small>", what);
}

std::string write_row(const ListedMessage& message) {
  if (message.is_current) {
    return fmt::format(R"(<div class="row" aria-current="true">{}</div>)",
                       write_row_content(message));
  }
  return fmt::format(R"(<a class="row" id="{}" href="{}">{}</a>)",
                     anchor_of_message(message.number), url_of(message.page_name),
                     write_row_content(message));
}

std::string write_thread(std::span<const ListedMessage> messages) {
  std::string html = "<ul class=\"card thread\">\n";
  // The depth of the open item of each open list.
  std::vector<size_t> open;
  for (const ListedMessage& message : messages) {
    while (open.size() > 1 && open[open.size() - 2] >= message.depth) {
      html += "</li></ul>";
      open.pop_back();
    }
    if (open.empty() || (message.depth > open.back() && open.size() < kDeepestList)) {
      html += open.empty() ? "" : "<ul>\n";
      open.push_back(message.depth);
    } else {
      html += "</li>\n";
      open.back() = message.depth;
    }
    html += "<li>" + write_row(message);
  }
  for (; !open.empty(); open.pop_back()) {
    html += "</li></ul>\n";
  }
  return html;
}

}  // namespace

std::string anchor_of_message(size_t number) {
  return fmt::format("m{}", number);
}

std::string write_message_list(std::span<const ListedMessage> messages) {
  std::string html;
  for (auto begin = messages.begin(); begin != messages.end();) {
    const auto end = std::ranges::find(begin + 1, messages.end(), 0U, &ListedMessage::depth);
    html += write_thread({begin, end});
    begin = end;
  }
  return html;
}

}  // namespace relicfs::index
