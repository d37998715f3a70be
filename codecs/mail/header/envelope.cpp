#include "codecs/mail/header/envelope.h"

#include <algorithm>
#include <charconv>

#include "codecs/mail/header/date_names.h"
#include "codecs/mail/header/header.h"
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

// `whole` is what follows "From ".
std::optional<FromLine> parse_classic_line(std::string_view whole) {
  std::string_view rest = whole;
  std::string_view sender = take_sender(rest);
  if (!begins_with_weekday(rest)) {
    sender = {};
    rest = whole;
  }
  if (!begins_with_weekday(rest)) {
    return std::nullopt;
  }
  // One stray word may be the name of a zone.
  const std::optional<MailDate> date = parse_date(strip(rest));
  if (!date || !date->has_time_of_day || date->stray_words > 1) {
    return std::nullopt;
  }
  return FromLine{.sender = is_placeholder(sender) ? "" : sender, .date = date};
}

// One point for each field that mail has, and another if hardly anything else has it.
int signs_of_header(std::string_view text, int enough) {
  int signs = 0;
  bool first = true;
  for (; !text.empty() && signs < enough; first = false) {
    const std::string_view line = take_line(text);
    const std::string_view name = field_name(line);
    const FieldKind kind = kind_of_field(name);
    if (strip(line).empty() || (name.empty() && (first || !ascii::is_blank(line.front())))) {
      break;
    }
    if (kind == FieldKind::kFrom || kind == FieldKind::kQuotedFrom ||
        kind == FieldKind::kReceived || ascii::iequals(name, "Message-ID")) {
      signs += 2;
    } else if (is_likely_field(name)) {
      ++signs;
    }
  }
  return signs;
}

std::optional<FromLine> parse_loose_line(std::string_view whole, std::string_view after) {
  constexpr int kEnoughSigns = 3;
  const int signs = signs_of_header(after, kEnoughSigns);
  if (signs + 1 < kEnoughSigns) {
    return std::nullopt;
  }
  FromLine line{.shape = FromLine::Shape::kLoose};
  if (const auto found = find_last_date(whole); found && found->date.stray_words <= 1) {
    line.date = found->date;
    line.sender = strip(whole.substr(0, found->start));
  } else if (signs < kEnoughSigns) {
    return std::nullopt;
  } else if (whole.find('@') != kNowhere && !ascii::is_digit(whole.front())) {
    line.sender = whole;
  }
  if (is_placeholder(line.sender)) {
    line.sender = {};
  }
  if (!whole.empty() && std::string_view(".,:;!?").find(whole.back()) != kNowhere &&
      !is_placeholder(whole)) {
    line.shape = FromLine::Shape::kSentence;
  }
  return line;
}

// Gives its size: 0 if there is none.
size_t take_line_end(std::string_view& text) {
  size_t size = text.starts_with('\r') ? 1 : 0;
  size += text.substr(size).starts_with('\n') ? 1 : 0;
  text.remove_prefix(size);
  return size;
}

}  // namespace

std::optional<FromLine> parse_from_line(std::string_view text) {
  if (!text.starts_with(kFromWord)) {
    return std::nullopt;
  }
  std::string_view after = text.substr(kFromWord.size(), kEnvelopeContext - kFromWord.size());
  const std::string_view line = take_line(after).substr(0, kLongestEnvelopeLine);
  // UUCP adds the host that the message came from.
  const size_t remote = line.find('f') == kNowhere ? kNowhere : line.find(" remote from ");
  const std::string_view whole = strip(line.substr(0, remote));
  if ((!line.empty() && !is_space(line.front())) || whole.starts_with(':') ||
      whole.ends_with(kGitPatchDate) || is_commit_id(whole.substr(0, whole.find(' ')))) {
    return std::nullopt;
  }
  const std::optional<FromLine> classic = parse_classic_line(whole);
  return classic ? classic : parse_loose_line(whole, after);
}

// The second number is the size of the stamp, which its line end tells more surely.
std::optional<LaurelStamp> parse_laurel_stamp(std::string_view text) {
  constexpr size_t kFlagLetters = 3;
  if (!text.starts_with(LaurelStamp::kMark)) {
    return std::nullopt;
  }
  std::string_view rest = text.substr(0, LaurelStamp::kLongest).substr(LaurelStamp::kMark.size());
  const size_t line_end = take_line_end(rest);
  const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
  rest.remove_prefix(line.size());
  std::string_view flags = line;
  const std::optional<uint64_t> length = whole_number(take_word(flags), 10);
  const std::optional<uint64_t> stamp_length = whole_number(take_word(flags), 10);
  flags.remove_prefix(flags.empty() ? 0 : 1);
  // An editor may have removed the blank that stands for no mark.
  if (line_end == 0 || !length || !stamp_length || flags.size() + 1 < kFlagLetters ||
      strip(flags).size() > kFlagLetters) {
    return std::nullopt;
  }
  take_line_end(rest);
  return LaurelStamp{.line = line,
                     .size = position_in(text, rest),
                     .has_crlf = line_end > 1,
                     .length = *length,
                     .deleted = flags[0] == 'D',
                     .seen = flags[1] == 'S',
                     .mark = flags.size() < kFlagLetters ? ' ' : flags[2]};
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
