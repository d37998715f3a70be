#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "codecs/model/report.h"
#include "codecs/support/calendar.h"
#include "codecs/support/source.h"

namespace relicfs {

struct Decoded;
struct Mailbox;

struct MessageFlags {
  bool seen = false;
  bool answered = false;
  bool forwarded = false;
  bool flagged = false;
  bool deleted = false;

  bool operator==(const MessageFlags&) const = default;
};

// All that a listing needs to know of a message. One is kept per message, so it stays small.
struct MessageSummary {
  // Where the message is stored, and a hash of those bytes.
  uint64_t offset = 0;
  uint64_t length = 0;
  uint64_t digest = 0;
  // The exact length of its RFC 5322 form.
  uint64_t size = 0;
  std::optional<UnixTime> date;
  // The decoded subject, made by file_label().
  std::string label;
  MessageFlags flags;
  // Whether MIME or uuencoding hides something that read_parts() brings out.
  bool has_parts = false;
  // Converting it added to the mailbox's report.
  bool has_warnings = false;

  bool operator==(const MessageSummary&) const = default;
};

// A message in RFC 5322 form: `text`, then a range of the source, which read_tail() gives. The
// range is empty unless the message is large and its body needs no change.
struct MessageText {
  std::string text;
  uint64_t tail_offset = 0;
  uint64_t tail_length = 0;
};

struct MessagePart {
  // The name after "1-". UTF-8, but otherwise as the sender gave it.
  std::string name;
  std::string bytes;
};

struct MessageParts {
  std::vector<MessagePart> parts;
  // Offsets are into the message's RFC 5322 form.
  Report report;
};

class LetterReader;

// Turns stored messages into today's. Its functions are safe to call from several threads.
// They throw SourceChanged if the stored bytes are not those that were indexed, so they may be
// given a later version of the source: messages stay readable while new mail is appended.
class MessageReader {
 public:
  virtual ~MessageReader() = default;

  virtual MessageText read(const Source& source, const MessageSummary& message) const = 0;
  // Up to `length` bytes of the tail. `offset` counts from the tail's start.
  virtual std::string read_tail(const Source& source, const MessageSummary& message,
                                uint64_t offset, size_t length) const = 0;
  virtual MessageParts read_parts(const Source& source, const MessageSummary& message) const = 0;
  virtual const LetterReader& letters() const = 0;

  // What this reader's format decodes from a later version of the source. `earlier` is this
  // reader's mailbox: messages that are still in their place are only hashed, not converted.
  virtual Decoded index_again(const Source& source, const Mailbox& earlier) const = 0;

  virtual size_t heap_bytes() const = 0;
};

// An index of a mail file, which is never held whole.
struct Mailbox {
  // A deque, because a growing vector would briefly need twice the memory.
  std::deque<MessageSummary> messages;
  std::shared_ptr<const MessageReader> reader;
};

}  // namespace relicfs
