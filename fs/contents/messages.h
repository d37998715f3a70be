#pragma once

#include <map>
#include <mutex>

#include "fs/contents/recognised_file.h"
#include "fs/contents/spilled_copy.h"

namespace relicfs {

// The messages of one version of a mailbox, for all of its views. It keeps the index out of reach
// of eviction: without it, not even a size could be told.
class Messages {
 public:
  Messages(std::shared_ptr<const RecognisedFile> source, std::shared_ptr<const Decoded> decoded);

  Workspace& workspace() const { return source_->workspace(); }
  const std::shared_ptr<const RecognisedFile>& source() const { return source_; }
  const Mailbox& mailbox() const { return mailbox_; }
  size_t count() const { return mailbox_.messages.size(); }
  const MessageSummary& operator[](size_t index) const { return mailbox_.messages.at(index); }
  Timestamp modified(size_t index) const { return date_or((*this)[index].date, fallback_date_); }
  size_t footprint() const { return footprint_; }

  // "000001-lunch-on-friday" for index 0.
  std::string stem(size_t index) const;
  // The message whose number begins `name`.
  std::optional<size_t> index_in(std::string_view name) const;

  // How many of the first messages are the same in both.
  size_t common_prefix(const Messages& other) const;

  // Of the message's RFC 5322 form.
  std::string read(size_t index, uint64_t offset, size_t length) const;

 private:
  struct LargeMessage {
    explicit LargeMessage(Cache& cache) : text(cache) {}

    Cached<MessageText> text;
    std::atomic<uint64_t> text_size = 0;
    SpilledCopy spilled;
  };

  MessageText render(size_t index) const;
  std::string read_large(size_t index, uint64_t offset, size_t length) const;
  // Fills up `bytes`, which are what the message's text holds of that range.
  std::string with_tail(size_t index, std::string bytes, uint64_t text_size, uint64_t offset,
                        size_t length) const;

  std::shared_ptr<const RecognisedFile> source_;
  std::shared_ptr<const Decoded> decoded_;
  const Mailbox& mailbox_;
  Timestamp fallback_date_;
  size_t footprint_;
  mutable std::mutex mutex_;
  mutable std::map<size_t, LargeMessage> large_;
};

}  // namespace relicfs
