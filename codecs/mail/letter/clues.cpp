#include "codecs/mail/letter/clues.h"

#include <xxhash.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <ranges>
#include <string>
#include <vector>

#include "codecs/mail/header/header.h"
#include "codecs/mail/header/its_line.h"
#include "codecs/mail/mime/mime_text.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

using Signature = ThreadClues::Signature;

// Of a field other than a list of ids, no more is looked at.
constexpr size_t kLongestClue = 512;

// Never 0, which stands for none.
uint64_t clue_hash(std::string_view text) {
  return XXH3_64bits(text.data(), text.size()) | 1U;
}

std::string_view field_called(const Header& header, std::string_view name) {
  const auto found = std::ranges::find_if(
      header.fields(), [&](const Field& field) { return ascii::iequals(field.name, name); });
  return found == header.fields().end() ? "" : strip(found->value);
}

// Mailers folded ids, and did not all keep their letter case.
uint64_t hash_of_id(std::string_view id) {
  std::string plain = ascii::lowered(id);
  std::erase_if(plain, is_space);
  return plain.empty() ? 0 : clue_hash(plain);
}

std::vector<uint64_t> ids_in(std::string_view field) {
  std::vector<uint64_t> ids;
  for (size_t close = field.find('>'); close != kNowhere; close = field.find('>')) {
    const size_t open = field.rfind('<', close);
    if (const uint64_t id =
            open == kNowhere ? 0 : hash_of_id(field.substr(open + 1, close - open - 1))) {
      ids.push_back(id);
    }
    field.remove_prefix(close + 1);
  }
  return ids;
}

void add_ids(const Header& header, std::string_view in_reply_to, ThreadClues& clues) {
  const std::string_view own = field_called(header, "Message-ID");
  const std::vector<uint64_t> own_ids = ids_in(own);
  clues.id = own_ids.empty() ? hash_of_id(own) : own_ids.front();

  std::vector<uint64_t> line = ids_in(field_called(header, "References"));
  const std::vector<uint64_t> answered = ids_in(in_reply_to);
  // In prose, what looks like an id may be an address, which unrelated replies share.
  const bool is_id = in_reply_to.starts_with('<') && !answered.empty();
  clues.origin = line.empty() ? (is_id ? answered.front() : 0) : line.front();
  for (const uint64_t id : answered | std::views::reverse) {
    if (line.empty() || line.back() != id) {
      line.push_back(id);
    }
  }
  std::copy_n(line.rbegin(), std::min(line.size(), clues.ancestors.size()),
              clues.ancestors.begin());
  clues.is_reply |= !line.empty();
}

// Removes "Re:", "Re[2]:", "Re^2:" or their like in another language.
bool take_reply_mark(std::string_view& subject) {
  constexpr auto kMarks = std::to_array<std::string_view>({"re", "aw", "sv", "antw"});
  const size_t colon = subject.find(':');
  const std::string_view word = ascii::trim_right(subject.substr(0, colon), " 0123456789[]()^*");
  if (colon == kNowhere ||
      std::ranges::none_of(kMarks, [&](auto mark) { return ascii::iequals(mark, word); })) {
    return false;
  }
  subject = strip(subject.substr(colon + 1));
  return true;
}

// Removes the "[name]" that a mailing list puts before a subject.
bool take_list_tag(std::string_view& subject) {
  const size_t end = subject.starts_with('[') ? subject.find_first_of("] ") : kNowhere;
  if (end == kNowhere || subject[end] != ']' || end + 1 == subject.size()) {
    return false;
  }
  subject = strip(subject.substr(end + 1));
  return true;
}

void add_subject(const Header& header, std::string_view charset, ThreadClues& clues) {
  std::string_view subject = header.value(FieldKind::kSubject).substr(0, kLongestClue);
  std::string decoded;
  if (has_high_bytes(subject) || subject.find("=?") != kNowhere) {
    decoded = decode_field(subject, header, charset);
    subject = strip(decoded);
  }
  do {
    while (take_reply_mark(subject)) {
      clues.is_reply = true;
    }
  } while (take_list_tag(subject));
  std::string plain = ascii::lowered(ascii::trim_right(subject, ". "));
  std::erase_if(plain, is_space);
  const bool says_nothing = plain.empty() || plain == "(nosubject)" || plain == "(none)" ||
                            plain == "nosubject" || plain.ends_with(":forwarded]");
  clues.subject = says_nothing ? 0 : clue_hash(plain);
}

bool is_filler_word(std::string_view word) {
  constexpr auto kFillers = std::to_array<std::string_view>(
      {"the", "your", "msg", "message", "messages", "letter", "note", "mail", "from", "of"});
  return word.size() < 2 || std::ranges::count(kFillers, word) > 0;
}

// Hosts are left out: many people share one, and it is spelled in many ways.
decltype(Signature::names) names_in(std::string_view person) {
  decltype(Signature::names) names{};
  size_t count = 0;
  const std::string text = ascii::lowered(person.substr(0, kLongestClue));
  std::string_view rest = text;
  while (!rest.empty() && count < names.size()) {
    const std::string_view word(rest.begin(), std::ranges::find_if_not(rest, ascii::is_alnum));
    if (word == "at" || rest.front() == '@' || rest.front() == '%') {
      rest.remove_prefix(word.size());
      take_word(rest);
      continue;
    }
    rest.remove_prefix(std::max<size_t>(word.size(), 1));
    if (!is_filler_word(word) && !rest.starts_with('!')) {
      names.at(count++) = static_cast<uint16_t>(clue_hash(word));
    }
  }
  return names;
}

Signature signature_of(const std::optional<MailDate>& date, std::string_view person) {
  constexpr UnixTime kMinute = 60;
  Signature signature{.names = names_in(person)};
  if (date && date->has_time_of_day) {
    signature.utc_minute = static_cast<uint32_t>(date->time / kMinute);
    signature.clock_minute = static_cast<uint32_t>((date->time / kMinute) + date->zone.value_or(0));
  }
  return signature;
}

// "Msg of DATE from WHO", "WHO's message of DATE <id>", "Message from WHO of DATE". Where it is
// "Your message of DATE", the reply's recipient is meant.
Signature cited_in_field(std::string_view field, std::string_view recipient) {
  std::string prose = ascii::lowered(field.substr(0, kLongestClue));
  std::ranges::replace_if(prose, is_space, ' ');
  for (const std::string_view mark : {" of ", " dated ", " on "}) {
    for (size_t at = prose.find(mark); at != kNowhere; at = prose.find(mark, at + 1)) {
      const std::string_view rest = std::string_view(prose).substr(at + mark.size());
      const size_t from = rest.find(" from ");
      const std::optional<MailDate> date =
          parse_date(rest.substr(0, std::min(from, rest.find('<'))));
      if (date && date->has_time_of_day) {
        const Signature cited =
            signature_of(date, from == kNowhere ? prose.substr(0, at) : rest.substr(from));
        return cited.names.front() == 0 ? signature_of(date, recipient) : cited;
      }
    }
  }
  return {};
}

// Replies on ITS, TOPS-20 and Lisp machines begin with the parent's header, indented.
Signature cited_in_body(std::string_view body) {
  constexpr int kMostLines = 8;
  std::string_view date;
  std::string_view author;
  body = ascii::trim_left(body.substr(0, kMostLines * kLongestClue), "\n");
  for (int count = 0; count < kMostLines && (date.empty() || author.empty()); ++count) {
    const std::string_view line = take_line(body);
    const std::string_view quoted = ascii::trim_left(line, " \t>");
    if (quoted.size() == line.size() || quoted.empty()) {
      break;
    }
    if (const std::optional<ItsLine> its = count == 0 ? parse_its_line(quoted) : std::nullopt) {
      return signature_of(its->date, its->sender);
    }
    const std::string_view value = quoted.substr(quoted.find(':') + 1);
    if (ascii::istarts_with(quoted, "date:")) {
      date = value;
    } else if (ascii::istarts_with(quoted, "from:")) {
      author = value;
    }
  }
  return date.empty() ? Signature{} : signature_of(parse_date(date), author);
}

}  // namespace

ThreadClues find_thread_clues(std::string_view message, std::string_view charset) {
  Header header;
  const std::string_view body = header.parse(message);
  const std::optional<MailDate> date = parse_date(header.value(FieldKind::kDate));
  const std::string_view in_reply_to = field_called(header, "In-Reply-To");
  ThreadClues clues{.date = date ? std::optional(date->time) : std::nullopt,
                    .own = signature_of(date, header.value(FieldKind::kFrom))};
  add_ids(header, in_reply_to, clues);
  add_subject(header, charset, clues);
  if (!in_reply_to.empty()) {
    clues.cited = cited_in_field(in_reply_to, field_called(header, "To"));
  }
  if (clues.cited.utc_minute == 0) {
    clues.cited = cited_in_body(body);
  }
  clues.is_reply |= !in_reply_to.empty() || clues.cited.utc_minute != 0;
  return clues;
}

}  // namespace relicfs::mail
