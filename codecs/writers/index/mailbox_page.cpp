#include "codecs/writers/index/mailbox_page.h"

#include <fmt/format.h>

namespace relicfs::index {
namespace {

std::string write_mailbox_summary(const MailboxPage& page) {
  if (page.message_count == 0) {
    return "This mailbox is empty.";
  }
  std::string summary = fmt::format("{} in {}", counted(page.message_count, "message"),
                                    counted(page.thread_count, "thread"));
  if (page.years.size() == 1) {
    summary += fmt::format(", begun in {}", page.years.front().number);
  } else if (!page.years.empty()) {
    summary += fmt::format(", begun between {} and {}", page.years.front().number,
                           page.years.back().number);
  }
  return summary;
}

std::string write_years(const MailboxPage& page) {
  if (page.paging.count == 1 || page.years.size() < 2) {
    return {};
  }
  std::string html = R"(<p class="soft">Go to)";
  for (const MailboxPage::Year& year : page.years) {
    html += fmt::format(R"(&ensp;<a href="{}#{}">{}</a>)", url_of(year.page_name),
                        anchor_of_message(year.message_number), year.number);
  }
  return html + "</p>\n";
}

}  // namespace

std::string write_mailbox_page(const MailboxPage& page) {
  std::string body =
      fmt::format("<header>\n<h1>{}</h1>\n<p class=\"soft\">{}</p>\n{}</header>\n",
                  escaped(page.title), write_mailbox_summary(page), write_years(page));
  body += write_damage_notice(page.warnings_name);
  const std::string pager = write_pager(page.paging);
  body += pager + "<main>\n";
  if (!page.messages.empty() && page.messages.front().depth > 0) {
    body += "<p class=\"soft\">This thread began on an earlier page.</p>\n";
  }
  body += write_message_list(page.messages);
  body += page.goes_on ? "<p class=\"soft\">This thread continues on the next page.</p>\n" : "";
  body += "</main>\n" + pager;
  return write_page(paged_title(page.title, page.paging), kMessageListRules, body);
}

}  // namespace relicfs::index
