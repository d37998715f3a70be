#pragma once

// The lines with which mbox, TOPS-20 and Laurel files begin a message.

#include <cstdint>
#include <optional>
#include <string_view>

#include "codecs/mail/header/date.h"

namespace relicfs::mail {

constexpr std::string_view kFromWord = "From";
constexpr std::string_view kFromMark = "From ";
constexpr size_t kLongestEnvelopeLine = 512;
// That line, and enough of the header after it to judge the line by.
constexpr size_t kEnvelopeContext = 4 * kLongestEnvelopeLine;

struct FromLine {
  enum class Shape {
    // `From sender Www Mmm dd hh:mm:ss yyyy`
    kClassic,
    // Any other. It takes a header after it to make it a From line.
    kLoose,
    // It ends as a sentence does, so it may only introduce that header.
    kSentence,
  };

  Shape shape = Shape::kClassic;
  // Empty where the line holds only a placeholder.
  std::string_view sender;
  std::optional<MailDate> date;
};

// Of the first line of `text`. The look-alike that begins a git patch is none.
std::optional<FromLine> parse_from_line(std::string_view text);

// `dd-Mmm-yy hh:mm:ss-ZZZ,length;flags`, or with `mm/dd/yy`
struct Tops20Line {
  static constexpr size_t kFlagDigits = 12;

  MailDate date;
  uint64_t length = 0;
  uint64_t flags = 0;
};

// Of the first line of `text`.
std::optional<Tops20Line> parse_tops20_line(std::string_view text);

// `*start*`, and on the next line `length 00024 dsm`.
struct LaurelStamp {
  static constexpr std::string_view kMark = "*start*";
  static constexpr size_t kLongest = 48;

  // The second line.
  std::string_view line;
  // Of both lines, with their ends.
  size_t size = 0;
  bool has_crlf = false;
  // Of the whole entry, from the `*`.
  uint64_t length = 0;
  bool deleted = false;
  bool seen = false;
  // The owner's own; a blank if there is none.
  char mark = ' ';
};

// At the start of `text`, with any line ends.
std::optional<LaurelStamp> parse_laurel_stamp(std::string_view text);

}  // namespace relicfs::mail
