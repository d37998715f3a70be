#include "codecs/mail/formats.h"

#include <algorithm>
#include <array>
#include <utility>

#include "codecs/mail/header/envelope.h"
#include "codecs/mail/mailbox.h"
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
bool is_babyl(std::string_view head, const Input& /*input*/) {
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

bool is_tops20(std::string_view head, const Input& /*input*/) {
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

// The first Unix mailers wrote no header, so a second From line does as well as a field.
bool is_mbox(std::string_view head, const Input& input) {
  if (!parse_from_line(head)) {
    return false;
  }
  take_line(head);
  const size_t second = find_line(head, kFromMark);
  if (second != kNowhere && parse_from_line(head.substr(second))) {
    return true;
  }
  return (!field_name(head).empty() || head.starts_with(">From ")) &&
         !is_named_as_a_document(input.name);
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
  return end != kNowhere && begins_with_mail_header(after_padding(text.substr(end + 1)));
}

// A file whose first message is long and whose end is cut off. Only mail of the time is searched,
// so that a folder of today's messages is not read just to be listed.
bool has_distant_second_message(std::string_view head, const Input& input) {
  constexpr size_t kSearched = size_t{256} << 10U;
  constexpr int kLastItsYear = 1990;
  const size_t field = find_line(head, "Date:");
  const auto date = field == kNowhere ? std::nullopt : parse_date(first_line(head.substr(field)));
  if (input.source.size() <= input.head.size() || (date && date->clock.year > kLastItsYear)) {
    return false;
  }
  std::string text = input.source.read(0, kSearched);
  TextForm::of(input.head).narrow(text);
  return has_second_message(text);
}

// There is no mark, so it takes a real header and a control-underscore where one belongs.
bool is_its_mail(std::string_view head, const Input& input) {
  if (head.starts_with(kSectionEnd)) {
    head = after_padding(head.substr(1));
  }
  if (begins_with_mail_header(head)) {
    return has_second_message(head) || ends_with_section_end(input) ||
           has_distant_second_message(head, input);
  }
  // The first section may be a note about the file, or a message with half a header.
  const size_t end = head.find(kSectionEnd);
  return end != kNowhere && head.substr(0, end).ends_with('\n') &&
         head.substr(0, end).find('\0') == kNowhere && has_second_message(head) &&
         ends_with_section_end(input);
}

template <bool (*Test)(std::string_view, const Input&)>
bool recognise_text(const Input& input) {
  const TextForm form = TextForm::of(input.head);
  const std::string_view head = input.head.substr(form.byte_order_mark);
  if (form.is_plain()) {
    return Test(after_padding(head), input);
  }
  std::string narrowed(head);
  form.narrow(narrowed);
  return Test(after_padding(narrowed), input);
}

template <MailFormat Kind>
Decoded decode_mail(const Input& input) {
  return open_mailbox(input, Kind);
}

constexpr auto kFormats = std::to_array<Format>({
    {"babyl", recognise_text<is_babyl>, decode_mail<MailFormat::kBabyl>},
    {"tops20-mail", recognise_text<is_tops20>, decode_mail<MailFormat::kTops20>},
    {"mbox", recognise_text<is_mbox>, decode_mail<MailFormat::kMbox>},
    {"its-mail", recognise_text<is_its_mail>, decode_mail<MailFormat::kIts>},
});

}  // namespace

std::span<const Format> formats() {
  return kFormats;
}

}  // namespace relicfs::mail
