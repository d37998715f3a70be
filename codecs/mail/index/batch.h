#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "codecs/mail/message/converter.h"
#include "codecs/model/mailbox.h"

namespace relicfs::mail {

constexpr std::string_view kHoldsAnotherMessage =
    "its body seems to hold another message, whose separator is lost; both are shown as one";

// Consecutive messages whose summaries are worked out together, on any thread. It can be used again
// after report_to(), which saves its allocations.
class Batch {
 public:
  struct Message {
    MessageSummary* summary = nullptr;
    // From 1.
    size_t number = 0;
  };

  explicit Batch(const FileTraits& traits) : traits_(traits), converter_(traits) {}

  // Copies `stored`, for summarise_all().
  void add(Message message, std::string_view stored);
  bool is_full() const;
  void summarise_all();

  // At once. Above kLargestConverted, `stored` is just the message's lead.
  // Gives whether the message has a tail.
  bool summarise(Message message, std::string_view stored);

  // Of damage that the splitter found.
  void warn(size_t number, uint64_t offset, std::string_view text);

  void report_to(Report& report);
  // False once a large message has swollen its buffers.
  bool is_worth_keeping() const { return worth_keeping_; }

 private:
  struct Note {
    size_t number = 0;
    uint64_t offset = 0;
    std::string text;
    bool is_loss = false;
  };

  void note_damage(Message message, uint64_t end);
  void note(Message message, uint64_t offset, std::string text, bool is_loss);
  bool lead_is_enough(std::string_view stored);

  const FileTraits& traits_;
  Converter converter_;
  std::string stored_;
  std::vector<Message> messages_;
  std::vector<Note> notes_;
  std::vector<Note> splitters_notes_;
  bool worth_keeping_ = true;
};

}  // namespace relicfs::mail
