#pragma once

// The lines with which mbox and TOPS-20 files begin a message.

#include <cstdint>
#include <optional>
#include <string_view>

#include "codecs/mail/header/date.h"

namespace relicfs::mail {

constexpr std::string_view kFromMark = "From ";
constexpr size_t kLongestEnvelopeLine = 512;

// `From sender Www Mmm dd hh:mm:ss yyyy`
struct FromLine {
  // Empty where the line holds only a placeholder.
  std::string_view sender;
  MailDate date;
};

// Of the first line of `text`. The look-alike that begins a git patch is none.
std::optional<FromLine> parse_from_line(std::string_view text);

// `dd-Mmm-yy hh:mm:ss-ZZZ,length;flags`
struct Tops20Line {
  static constexpr size_t kFlagDigits = 12;

  MailDate date;
  uint64_t length = 0;
  uint64_t flags = 0;
};

// Of the first line of `text`.
std::optional<Tops20Line> parse_tops20_line(std::string_view text);

}  // namespace relicfs::mail
