#include "codecs/mail/recognition.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>

#include "codecs/mail/header/envelope.h"
#include "codecs/mail/split/splitters.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

constexpr std::string_view kSectionEndLine{&kSectionEnd, 1};

// Padding comes in words and blocks, and a file that starts with more is something else.
std::string_view after_padding(std::string_view text) {
  constexpr size_t kMostPadding = 64;
  return text.substr(
      std::min(text.substr(0, kMostPadding).find_first_not_of(kPadding), text.size()));
}

// Emacs also accepts a file that has lost its first line.
bool is_babyl(std::string_view head) {
  const bool marked = ascii::istarts_with(head, kBabylMark);
  if (!marked && !head.starts_with("Version:")) {
    return false;
  }
  const size_t end = head.find(kSectionEnd);
  if (!marked) {
    return end != kNowhere && begins_babyl_section(head.substr(end + 1));
  }
  return end != kNowhere ||
         (find_any_case(head, "\nVersion:") != kNowhere && find_line(head, "^_") == kNowhere);
}

bool is_tops20(std::string_view head) {
  return !head.empty() && ascii::is_digit(head.front()) && parse_tops20_line(head);
}

// Packages ship a letter as documentation or a patch, From line and all.
bool is_named_as_a_document(std::string_view name) {
  constexpr auto kTitles = std::to_array<std::string_view>(
      {"README", "USAGE", "COPYING", "LICENSE", "LICENCE", "NOTICE"});
  constexpr auto kExtensions = std::to_array<std::string_view>({".eml", ".patch", ".diff"});
  return std::ranges::any_of(kTitles, [&](auto title) { return name.starts_with(title); }) ||
         std::ranges::any_of(kExtensions, [&](auto end) { return ascii::iends_with(name, end); });
}

size_t find_from_line(std::string_view text) {
  size_t at = find_line(text, kFromWord);
  for (; at != kNowhere; at = find_line(text, kFromWord, at + 1)) {
    const std::optional<FromLine> line = parse_from_line(text.substr(at));
    if (line && line->shape != FromLine::Shape::kSentence) {
      break;
    }
  }
  return at;
}

// The first Unix mailers wrote no header, so a second From line does as well as a field.
bool is_mbox(std::string_view head, const Input& input) {
  const std::optional<FromLine> line = parse_from_line(head);
  if (!line || line->shape == FromLine::Shape::kSentence) {
    return false;
  }
  take_line(head);
  return find_from_line(head) != kNowhere ||
         ((!field_name(head).empty() || head.starts_with(">From ")) &&
          !is_named_as_a_document(input.name));
}

// Only a file that is likely to be mail is read this far, so that listing a folder stays cheap.
std::string longer_head(const Input& input) {
  constexpr size_t kSearched = size_t{256} << 10U;
  std::string text = input.source.read(0, kSearched);
  TextForm::of(input.head).narrow(text);
  return text;
}

bool ends_with_section_end(const Input& input) {
  constexpr size_t kTailSize = 1024;
  const TextForm form = TextForm::of(input.head);
  const uint64_t size = input.source.size();
  std::string tail = size <= input.head.size() ? std::string(input.head)
                                               : input.source.read(size - kTailSize, kTailSize);
  form.narrow(tail);
  return ascii::trim_right(tail, kPadding).ends_with("\n\x1F");
}

bool has_second_message(std::string_view text) {
  const size_t end = find_line(text, kSectionEndLine);
  return end != kNowhere && date_of_mail_header(after_padding(text.substr(end + 1)));
}

// A file whose first message is long and whose end is cut off. Only mail of the time is searched,
// so that a folder of today's messages is not read just to be listed.
bool has_distant_second_message(const MailDate& first, const Input& input) {
  constexpr int kLastItsYear = 1990;
  return input.source.size() > input.head.size() && first.clock.year <= kLastItsYear &&
         has_second_message(longer_head(input));
}

// There is no mark, so it takes a real header and a control-underscore where one belongs.
bool is_its_mail(std::string_view head, const Input& input) {
  if (head.starts_with(kSectionEnd)) {
    head = after_padding(head.substr(1));
  }
  if (const std::optional<MailDate> date = date_of_mail_header(head)) {
    return has_second_message(head) || ends_with_section_end(input) ||
           has_distant_second_message(*date, input);
  }
  // The first section may be a note about the file, or a message with half a header.
  const size_t end = head.find(kSectionEnd);
  return end != kNowhere && head.substr(0, end).ends_with('\n') &&
         head.substr(0, end).find('\0') == kNowhere && has_second_message(head) &&
         ends_with_section_end(input);
}

bool begins_as(MailFormat format, std::string_view head, const Input& input) {
  switch (format) {
    case MailFormat::kBabyl:
      return is_babyl(head);
    case MailFormat::kIts:
      return is_its_mail(head, input);
    case MailFormat::kTops20:
      return is_tops20(head);
    case MailFormat::kMbox:
      return is_mbox(head, input);
    case MailFormat::kLaurel:
      return parse_laurel_stamp(head).has_value();
  }
  return false;
}

constexpr size_t kLongestNote = 1024;

bool is_binary(char c) {
  return static_cast<unsigned char>(c) < ' ' && (c < '\t' || c > '\r');
}

// A few lines that someone typed. Programs, manuals and letters quote mail files too.
bool is_note(std::string_view text, const Input& input) {
  constexpr auto kSignsOfCode =
      std::to_array<std::string_view>({"#!", "<<", "{", "\"\"\"", "'''", "```", "</", "<pre"});
  return text.size() <= kLongestNote && !is_named_as_a_document(input.name) &&
         std::ranges::none_of(text, is_binary) &&
         std::ranges::none_of(kSignsOfCode,
                              [&](auto sign) { return text.find(sign) != kNowhere; }) &&
         !date_of_mail_header(text) && !text.starts_with(kFromMark);
}

bool is_named_as_an_mbox(std::string_view name) {
  return ascii::iends_with(name, "mbox") || ascii::iends_with(name, ".mbx");
}

// It takes two messages, since many a document quotes one.
bool is_mbox_below_note(std::string_view head, const Input& input) {
  const auto take_entry = [](std::string_view& text) {
    const size_t at = find_from_line(text);
    text.remove_prefix(std::min(at, text.size()));
    take_line(text);
    return date_of_mail_header(text) ? at : kNowhere;
  };
  std::string_view rest = head;
  const size_t first =
      find_line(head.substr(0, kLongestNote), kFromMark) == kNowhere ? kNowhere : take_entry(rest);
  if (first == kNowhere || !is_note(head.substr(0, first), input)) {
    return false;
  }
  if (is_named_as_an_mbox(input.name)) {
    return true;
  }
  const std::string more = longer_head(input);
  rest = more;
  take_entry(rest);
  return take_entry(rest) != kNowhere;
}

// `begins_entry` is given the text from each line of the note on.
template <typename BeginsEntry>
bool has_entry_below_note(std::string_view head, const Input& input, BeginsEntry begins_entry) {
  for (std::string_view rest = head; !rest.empty() && position_in(head, rest) <= kLongestNote;
       take_line(rest)) {
    if (begins_entry(rest)) {
      return is_note(head.substr(0, position_in(head, rest)), input);
    }
  }
  return false;
}

bool begins_tops20_message(std::string_view text) {
  return is_tops20(ascii::trim_left(take_line(text), " ")) && date_of_mail_header(text);
}

bool begins_laurel_message(std::string_view text) {
  const std::optional<LaurelStamp> stamp = parse_laurel_stamp(text);
  return stamp && date_of_mail_header(text.substr(stamp->size));
}

bool is_below_note(MailFormat format, std::string_view head, const Input& input) {
  const std::string_view start = head.substr(0, kLongestNote + kLongestEnvelopeLine);
  switch (format) {
    case MailFormat::kBabyl: {
      const size_t options = find_options_below_note(head);
      return options != kNowhere && is_note(head.substr(0, options), input);
    }
    case MailFormat::kTops20:
      return start.find(";0") != kNowhere &&
             has_entry_below_note(head, input, begins_tops20_message);
    case MailFormat::kMbox:
      return is_mbox_below_note(head, input);
    case MailFormat::kLaurel:
      return find_rare_line(start, LaurelStamp::kMark) != kNowhere &&
             has_entry_below_note(head, input, begins_laurel_message);
    case MailFormat::kIts:
      break;  // its note is a section like any other
  }
  return false;
}

// What looks like a note may be the start of a file of another format.
bool is_only_below_note(MailFormat format, std::string_view head, const Input& input) {
  constexpr std::array kAll = {MailFormat::kBabyl, MailFormat::kIts, MailFormat::kTops20,
                               MailFormat::kMbox, MailFormat::kLaurel};
  return is_below_note(format, head, input) && std::ranges::none_of(kAll, [&](MailFormat other) {
           return begins_as(other, head, input);
         });
}

}  // namespace

bool is_mail_file(const Input& input, MailFormat format) {
  const TextForm form = TextForm::of(input.head);
  std::string_view head = input.head.substr(form.byte_order_mark);
  std::string narrowed;
  if (!form.is_plain()) {
    form.narrow(narrowed = head);
    head = narrowed;
  }
  head = after_padding(head);
  return begins_as(format, head, input) || is_only_below_note(format, head, input);
}

}  // namespace relicfs::mail
