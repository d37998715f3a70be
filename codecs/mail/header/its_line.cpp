#include "codecs/mail/header/its_line.h"

#include <algorithm>
#include <array>

#include "codecs/mail/header/address_syntax.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

constexpr size_t kLongestSender = 100;
constexpr std::string_view kRecipientsTag = "To:";
constexpr auto kSubjectTags = std::to_array<std::string_view>({"Re:", "Re.:", "Subject:", "Subj:"});

// The first word that begins with digits and a slash, other than the line's first.
size_t start_of_slash_date(std::string_view line) {
  const std::string_view start = line.substr(0, kLongestSender);
  for (size_t slash = start.find('/'); slash != kNowhere; slash = start.find('/', slash + 1)) {
    const std::string_view before = ascii::trim_right(line.substr(0, slash), "0123456789");
    if (before.size() < slash && !before.empty() && ascii::is_blank(before.back())) {
      return before.size();
    }
  }
  return kNowhere;
}

std::string_view without_remark(std::string_view sender) {
  return strip(sender.substr(0, sender.find('(', 1)));
}

bool joins_names(std::string_view word) {
  return ascii::iequals(word, "and") || word == "&" || word == ",";
}

// Names, with `and`, `at` or a comma between them. Quoted mail has `>` before it.
bool is_its_sender(std::string_view sender) {
  std::string_view words = without_remark(sender);
  if (words.starts_with('>')) {
    return false;
  }
  for (std::string_view last = take_word(words); !words.empty();) {
    const std::string_view word = take_word(words);
    if (ascii::iequals(word, "at")) {
      return !words.empty();
    }
    if (!joins_names(word) && !joins_names(last) && !last.ends_with(',') && word != "@" &&
        last != "@") {
      return false;
    }
    last = word;
  }
  return true;
}

// Removes the day and the time from `text`, and then any words that belong to them: a zone or `pm`.
std::optional<MailDate> take_its_date(std::string_view& text) {
  constexpr int kMostWords = 5;
  std::optional<MailDate> date;
  const std::string_view whole = text;
  std::string_view rest = text;
  take_word(rest);
  for (int count = 1; count < kMostWords && !rest.empty(); ++count) {
    const std::string_view word = take_word(rest);
    if (date && !std::ranges::all_of(word, ascii::is_letter) && !word.starts_with('-')) {
      break;
    }
    const std::optional<MailDate> longer = parse_date(whole.substr(0, position_in(whole, rest)));
    if (!longer || longer->stray_words > (date ? date->stray_words : 1)) {
      break;
    }
    if (longer->has_time_of_day) {
      date = longer;
      text = rest;
    }
  }
  return date;
}

// A subject runs to the line's end, so nothing in it is a tag.
void read_tags(std::string_view tags, ItsLine& line) {
  const char* recipients = nullptr;
  for (std::string_view rest = strip(tags); !rest.empty(); rest = strip(rest)) {
    const auto* const tag = std::ranges::find_if(
        kSubjectTags, [&](std::string_view name) { return ascii::istarts_with(rest, name); });
    if (tag != kSubjectTags.end()) {
      line.subject = strip(rest.substr(tag->size()));
      return;
    }
    if (recipients == nullptr && ascii::istarts_with(rest, kRecipientsTag)) {
      recipients = rest.begin() + kRecipientsTag.size();
    }
    take_word(rest);
    if (recipients != nullptr) {
      line.recipients = strip({recipients, rest.begin()});
    }
  }
}

}  // namespace

std::string ItsLine::authors() const {
  const std::string_view people = without_remark(sender);
  const size_t mark = std::min(find_host_mark(people).at, people.size());
  const std::string_view names = strip(people.substr(0, mark));
  // The last name keeps the host and the remark that follow it.
  const size_t last = names.find_last_of(" \t") + 1;
  std::string list;
  for (std::string_view others = strip(names.substr(0, last)); !others.empty();) {
    const std::string_view name = take_word(others);
    if (ascii::iequals(name, "at") || name == "@") {
      return std::string(sender);
    }
    if (!joins_names(name)) {
      list += ascii::trim_right(name, ",");
      list.append(name.find('@') == kNowhere ? people.substr(mark) : "") += ", ";
    }
  }
  return list += sender.substr(last);
}

std::optional<ItsLine> parse_its_line(std::string_view line) {
  line = strip(line);
  const size_t day = start_of_slash_date(line);
  if (day == kNowhere) {
    return std::nullopt;
  }
  ItsLine found{.sender = strip(line.substr(0, day))};
  std::string_view rest = line.substr(day);
  const std::optional<MailDate> date =
      is_its_sender(found.sender) ? take_its_date(rest) : std::nullopt;
  if (!date) {
    return std::nullopt;
  }
  found.date = *date;
  read_tags(rest, found);
  // Without a host or a tag, a word and a time with more text after them could be any log's line.
  take_word(rest);
  const bool is_mail = strip(rest).empty() || !found.subject.empty() || !found.recipients.empty() ||
                       find_host_mark(found.sender).size > 0;
  return is_mail ? std::optional(found) : std::nullopt;
}

}  // namespace relicfs::mail
