#include "codecs/mail/header/envelope.h"

#include <algorithm>
#include <charconv>

#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

constexpr std::string_view kGitPatchDate = "Mon Sep 17 00:00:00 2001";

bool is_commit_id(std::string_view word) {
  constexpr size_t kSha1Digits = 40;
  return word.size() >= kSha1Digits && word.find_first_not_of("0123456789abcdef") == kNowhere;
}

bool is_placeholder(std::string_view sender) {
  return sender == "-" || sender == "MAILER-DAEMON" || sender == "nobody" || sender == "???@???";
}

bool begins_with_weekday(std::string_view text) {
  const std::string_view word = take_word(text);
  return is_weekday(word.substr(0, word.find(',')));
}

// One word, unless it is quoted or has the form `user at host`.
std::string_view take_sender(std::string_view& text) {
  const std::string_view whole = text;
  if (const size_t close = text.starts_with('"') ? text.find('"', 1) : kNowhere;
      close != kNowhere) {
    text.remove_prefix(close);
  }
  take_word(text);
  if (text.starts_with(" at ")) {
    take_word(text);
    take_word(text);
  }
  return whole.substr(0, whole.size() - text.size());
}

std::optional<uint64_t> whole_number(std::string_view digits, int base) {
  uint64_t value = 0;
  const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  const bool whole = result.ec == std::errc() && result.ptr == digits.data() + digits.size();
  return whole ? std::optional(value) : std::nullopt;
}

}  // namespace

std::optional<FromLine> parse_from_line(std::string_view text) {
  if (!text.starts_with(kFromMark)) {
    return std::nullopt;
  }
  const std::string_view line = first_line(text.substr(0, kLongestEnvelopeLine));
  const std::string_view whole = strip(line.substr(kFromMark.size()));
  std::string_view rest = whole;
  std::string_view sender = take_sender(rest);
  if (!begins_with_weekday(rest)) {
    sender = {};
    rest = whole;
  }
  rest = strip(rest.substr(0, rest.find(" remote from ")));
  if (!begins_with_weekday(rest) || rest == kGitPatchDate || is_commit_id(sender)) {
    return std::nullopt;
  }
  // One stray word may be the name of a zone.
  const std::optional<MailDate> date = parse_date(rest);
  if (!date || !date->has_time_of_day || date->stray_words > 1) {
    return std::nullopt;
  }
  return FromLine{.sender = is_placeholder(sender) ? "" : sender, .date = *date};
}

std::optional<Tops20Line> parse_tops20_line(std::string_view text) {
  constexpr size_t kLongestLine = 80;
  const std::string_view line = strip(first_line(text.substr(0, kLongestLine)));
  const size_t semicolon = line.find(';');
  const size_t comma = line.rfind(',', semicolon);
  if (semicolon == kNowhere || comma == kNowhere || !ascii::is_digit(line.front()) ||
      line.size() - semicolon - 1 != Tops20Line::kFlagDigits) {
    return std::nullopt;
  }
  const auto length = whole_number(line.substr(comma + 1, semicolon - comma - 1), 10);
  const auto flags = whole_number(line.substr(semicolon + 1), 8);
  const auto date = length && flags ? parse_date(line.substr(0, comma)) : std::nullopt;
  if (!date || !date->has_time_of_day) {
    return std::nullopt;
  }
  return Tops20Line{.date = *date, .length = *length, .flags = *flags};
}

}  // namespace relicfs::mail
