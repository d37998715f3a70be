#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "codecs/writers/index/message_list.h"
#include "codecs/writers/index/page.h"

namespace relicfs::index {

struct MailboxPage {
  // The first message of a year, and the page that lists it.
  struct Year {
    int number = 0;
    std::string page_name;
    size_t message_number = 0;
  };

  std::string title;
  size_t message_count = 0;
  size_t thread_count = 0;
  std::vector<Year> years;
  // The file that tells of damage; empty if there is none.
  std::string warnings_name;
  Paging paging;
  std::vector<ListedMessage> messages;
  // The last thread goes on on the next page.
  bool goes_on = false;
};

std::string write_mailbox_page(const MailboxPage& page);

}  // namespace relicfs::index
