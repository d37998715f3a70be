#pragma once

// A message as a person reads it. All text is UTF-8, but otherwise as its sender gave it.

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "codecs/model/mailbox.h"
#include "codecs/support/calendar.h"

namespace relicfs {

// What tells which message another one answers. One is held for each message while a mailbox is
// threaded, so texts are hashes, and 0 stands for none.
struct ThreadClues {
  // Who wrote a message, and in which minute.
  struct Signature {
    uint32_t utc_minute = 0;
    // By the writer's clock, since a citation may lack the zone.
    uint32_t clock_minute = 0;
    // Words of the name and of the mailbox.
    std::array<uint16_t, 4> names{};
  };

  std::optional<UnixTime> date;
  uint64_t id = 0;
  // The ids that it refers to, nearest first.
  std::array<uint64_t, 3> ancestors{};
  // The id of its thread's first message, as far as it tells.
  uint64_t origin = 0;
  // Without "Re:" and the like.
  uint64_t subject = 0;
  Signature own;
  // Of a parent that is named in prose: "Your message of 5 Mar 1985 12:39-EST".
  Signature cited;
  bool is_reply = false;
};

// A message's line in a list.
struct LetterHeading {
  // By the sender's clock.
  std::optional<CivilTime> written;
  // The name, or else the address.
  std::string sender;
  std::string subject;
};

struct Letter {
  struct Field {
    std::string name;
    std::string value;
  };
  struct Passage {
    enum class Kind {
      kTyped,
      // The text of HTML.
      kFormatted,
      // The same, where it follows typed text that most likely says as much.
      kAlternative,
    };
    Kind kind = Kind::kTyped;
    // The main fields of an enclosed message that begins here.
    std::vector<Field> enclosed;
    std::string text;
  };

  LetterHeading heading;
  // From, To, Cc and the like.
  std::vector<Field> main_fields;
  std::vector<Field> all_fields;
  std::vector<Passage> body;
  // The body is too long, and only its start is here.
  bool is_cut = false;
};

// Reads what MessageReader gives. Its functions are safe to call from several threads.
class LetterReader {
 public:
  virtual ~LetterReader() = default;

  virtual ThreadClues clues(const MessageText& message) const = 0;
  virtual LetterHeading heading(const MessageText& message) const = 0;
  // `parts` is empty if the message has none.
  virtual Letter letter(const MessageText& message, const MessageParts& parts) const = 0;
};

}  // namespace relicfs
