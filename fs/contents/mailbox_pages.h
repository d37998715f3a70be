#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "codecs/writers/index/message_list.h"
#include "codecs/writers/index/threads.h"
#include "fs/contents/messages.h"
#include "fs/contents/rendered_file.h"

namespace relicfs {

// The view `index` of one version of a mailbox: lists of its threads, and a page for each message.
// Names cost nothing. The first size or read goes once through all messages to thread them; after
// that a page costs only the messages that it shows.
class MailboxPages {
 public:
  static constexpr size_t kMessagesPerList = 200;

  MailboxPages(std::shared_ptr<const Messages> messages, bool has_warnings);

  size_t list_count() const;
  static std::string list_name(size_t list);
  std::string write_list(size_t list);

  std::string page_name(size_t message) const;
  // Nothing while finding it out would cost a render.
  std::optional<uint64_t> known_page_size(size_t message) const;
  uint64_t page_size(size_t message);
  std::string read_page(size_t message, uint64_t offset, size_t length);

  size_t footprint() const;

 private:
  // Enough to last from a page's stat to its read, for each of many readers.
  static constexpr size_t kRecentPages = 64;

  struct RecentPage {
    size_t message = 0;
    std::shared_ptr<RenderedFile> file;
  };

  const index::Threads& threads();
  std::vector<index::ListedMessage> listed(size_t begin, size_t end, uint64_t most_previewed_bytes);
  std::string title() const;
  std::string write_page(size_t message);
  std::shared_ptr<const Rendered> page(size_t message);

  std::shared_ptr<const Messages> messages_;
  bool has_warnings_;
  // 0 until it is known.
  std::vector<std::atomic<uint32_t>> page_sizes_;
  std::timed_mutex threads_mutex_;
  std::optional<index::Threads> threads_;
  std::mutex recent_mutex_;
  std::array<RecentPage, kRecentPages> recent_;
};

}  // namespace relicfs
