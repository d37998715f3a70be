#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "codecs/model/letter.h"
#include "codecs/writers/index/message_list.h"

namespace relicfs::index {

// Paths start at the page's folder. One is empty where there is no such file.
struct MessagePage {
  struct Part {
    std::string name;
    std::string path;
    std::string_view bytes;
  };

  Letter letter;
  // From 1, in the file's order.
  size_t number = 0;
  size_t message_count = 0;
  std::string mailbox_title;
  // The page of the mailbox that lists this message.
  std::string list_path;
  std::string previous_path;
  std::string next_path;
  std::string eml_path;
  std::vector<Part> parts;
  // What went wrong in taking out the parts.
  std::vector<std::string> warnings;
  // The message's surroundings in its thread, and the size of all of that.
  std::vector<ListedMessage> thread;
  size_t thread_size = 1;
};

std::string write_message_page(const MessagePage& page);

// What stands in for the subject, or follows it, in a list.
std::string first_words_of(const Letter& letter);

}  // namespace relicfs::index
