#pragma once

#include <cstdint>
#include <deque>
#include <future>
#include <memory>
#include <vector>

#include "codecs/mail/index/batch.h"
#include "codecs/mail/index/digests.h"
#include "codecs/mail/index/side_threads.h"
#include "codecs/mail/split/window.h"
#include "codecs/model/metadata.h"

namespace relicfs::mail {

struct Index {
  std::deque<MessageSummary> messages;
  TailDigests tails;
  Metadata metadata;
  Report report;
};

// Builds an Index from the places where a format's splitter finds messages. While the splitter
// goes on, other cores summarise what it has found; the result is the same on any number of them.
class Indexer {
 public:
  // `earlier`, if not null, was made with the same traits from an earlier version of the source.
  Indexer(const Source& source, const FileTraits& traits, const Mailbox* earlier);

  Window& window() { return window_; }
  Metadata& metadata() { return index_.metadata; }
  MailFormat format() const { return traits_.format; }

  // Takes positions in the window. Gives false once there is no room for more messages.
  bool add(uint64_t start, uint64_t end);

  // Of the message that was added last.
  void warn(uint64_t position, std::string_view text);

  Index finish() &&;

 private:
  struct Started {
    std::unique_ptr<Batch> batch;
    // Not valid if the batch was not offered to the side threads.
    std::future<void> done;
  };

  void add_large(Batch::Message message, uint64_t start, uint64_t end);
  bool copy_from_earlier(MessageSummary& summary, std::string_view stored);
  void start_batch(bool may_delegate);
  // Reports the batches that have ended, in order, and waits for any beyond the last `kept`.
  void collect(size_t kept);

  FileTraits traits_;
  Window window_;
  uint64_t most_messages_;
  const Mailbox* earlier_;
  // The first of its messages that the splitter has not passed.
  size_t next_earlier_ = 0;
  Index index_;
  std::unique_ptr<Batch> filling_;
  std::vector<std::unique_ptr<Batch>> spare_;
  std::deque<Started> started_;
  // Last, so that its threads have ended before what they use goes.
  SideThreads side_threads_;
};

}  // namespace relicfs::mail
