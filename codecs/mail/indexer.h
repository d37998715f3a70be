#pragma once

#include <cstdint>
#include <string>

#include "codecs/format.h"
#include "codecs/mail/converter.h"
#include "codecs/mail/window.h"

namespace relicfs::mail {

// Builds a Mailbox from the places where a format's splitter finds messages.
class Indexer {
 public:
  Indexer(const Input& input, MailFormat format);

  Window& window() { return window_; }
  Metadata& metadata() { return decoded_.metadata; }
  MailFormat format() const { return traits_.format; }

  // Takes positions in the window. Gives false once there is no room for more messages.
  bool add(uint64_t start, uint64_t end);

  // Of the message that was added last.
  void warn(uint64_t position, std::string_view text);

  Decoded finish() &&;

 private:
  void summarise(MessageSummary& summary, std::string_view stored);
  void summarise_oversized(MessageSummary& summary, uint64_t start);
  void report_damage(uint64_t start, uint64_t end);
  void lose(uint64_t position, std::string_view text);
  std::string about_last_message(std::string_view text) const;

  FileTraits traits_;
  Window window_;
  Converter converter_;
  uint64_t most_messages_;
  Mailbox mailbox_;
  Decoded decoded_;
};

}  // namespace relicfs::mail
