#include "codecs/mail/letter/letters.h"

#include <algorithm>
#include <array>
#include <cstddef>

#include "codecs/mail/header/address.h"
#include "codecs/mail/header/address_syntax.h"
#include "codecs/mail/header/header.h"
#include "codecs/mail/letter/clues.h"
#include "codecs/mail/letter/html_text.h"
#include "codecs/mail/mime/mime.h"
#include "codecs/mail/mime/mime_text.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::mail {
namespace {

constexpr size_t kLongestLetterText = size_t{1} << 20U;
constexpr size_t kLongestHeadingField = 1024;
constexpr auto kMainFieldNames =
    std::to_array<std::string_view>({"From", "Date", "To", "Cc", "Bcc", "Newsgroups", "Subject"});

// The host that was put in for mail programs means nothing to a person.
std::string without_unknown_host(std::string addresses) {
  const std::string mark = "@" + std::string(kUnknownHost);
  std::string_view rest = addresses;
  std::string kept;
  for (size_t at = rest.find(mark); at != kNowhere; at = rest.find(mark)) {
    kept += rest.substr(0, at);
    rest.remove_prefix(at + mark.size());
  }
  return kept.empty() ? std::move(addresses) : kept.append(rest);
}

std::string without_quoting(std::string_view phrase) {
  std::string text;
  for (size_t at = 0; at < phrase.size(); ++at) {
    if (phrase[at] == '\\' && at + 1 < phrase.size()) {
      text += phrase[++at];
    } else if (phrase[at] != '"') {
      text += phrase[at];
    }
  }
  return text;
}

// Of `Name <address>` or `address (Name)`; else the address.
std::string name_of_author(std::string_view from) {
  const size_t mark = find_bare(from, 0, [](char c) { return c == '<' || c == '('; });
  if (mark == kNowhere) {
    return without_quoting(from);
  }
  const std::string_view before = strip(from.substr(0, mark));
  if (from[mark] == '<') {
    return without_quoting(before.empty() ? from.substr(mark + 1, from.find('>', mark) - mark - 1)
                                          : before);
  }
  const size_t end = std::min(end_of_enclosure(from, mark), from.size() + 1);
  const std::string_view comment = strip(from.substr(mark + 1, end - mark - 2));
  const bool is_name = from.find('<', end) != kNowhere && !before.empty();
  return without_quoting(is_name || comment.empty() ? before : comment);
}

LetterHeading heading_in(const Header& header, std::string_view charset) {
  const auto start_of = [&](FieldKind kind) {
    return header.value(kind).substr(0, kLongestHeadingField);
  };
  const auto decoded = [&](std::string_view value) {
    return std::string(strip(decode_field(value, header, charset)));
  };
  const std::optional<MailDate> date = parse_date(header.value(FieldKind::kDate));
  return {.written = date ? std::optional(date->clock) : std::nullopt,
          .sender = without_unknown_host(decoded(name_of_author(start_of(FieldKind::kFrom)))),
          .subject = decoded(start_of(FieldKind::kSubject))};
}

std::vector<Letter::Field> fields_in(const Header& header, std::string_view charset) {
  std::vector<Letter::Field> fields;
  for (const Field& field : header.fields()) {
    const std::string value =
        decode_field(field.name.empty() ? field.text : field.value, header, charset);
    fields.push_back({.name = utf8::repaired(field.name), .value = std::string(strip(value))});
  }
  return fields;
}

std::vector<Letter::Field> main_fields_among(const std::vector<Letter::Field>& all) {
  std::vector<Letter::Field> fields;
  for (const std::string_view name : kMainFieldNames) {
    for (const Letter::Field& field : all) {
      if (ascii::iequals(field.name, name) && !field.value.empty()) {
        fields.push_back({.name = std::string(name), .value = without_unknown_host(field.value)});
      }
    }
  }
  return fields;
}

class BodyCollector {
 public:
  BodyCollector(Letter& letter, std::string_view charset) : letter_(letter), charset_(charset) {}

  void add_unencoded(const Header& header, std::string_view body) {
    const std::string_view type = header.value(FieldKind::kContentType);
    if (body.size() > room_) {
      body = utf8::clipped(body, room_);
      letter_.is_cut = true;
    }
    add_text(decode_text(body, charset_in(type), charset_).text,
             ascii::istarts_with(type, "text/html"));
  }

  void add_part(const MessagePart& part) {
    const bool is_html = part.name == "body.html";
    if (part.name == "message.eml") {
      Header header;
      header.parse(part.bytes);
      add_enclosed(header);
    } else if ((is_html || part.name == "body.txt") && utf8::is_valid(part.bytes)) {
      add_text(part.bytes, is_html);
    }
  }

 private:
  using Kind = Letter::Passage::Kind;

  void add_enclosed(const Header& header) {
    if (take_room(header.text()).size() == header.text().size()) {
      letter_.body.push_back({.enclosed = main_fields_among(fields_in(header, charset_))});
    }
    follows_typed_text_ = false;
  }

  void add_text(std::string_view text, bool is_html) {
    Letter::Passage passage{.text = is_html ? text_of_html(text) : std::string(text)};
    passage.text.resize(take_room(passage.text).size());
    if (is_html) {
      passage.kind = follows_typed_text_ ? Kind::kAlternative : Kind::kFormatted;
    }
    const bool is_blank = strip(passage.text).empty();
    follows_typed_text_ = !is_html && !is_blank;
    if (!is_blank) {
      letter_.body.push_back(std::move(passage));
    }
  }

  // As much of `text` as there is room for.
  std::string_view take_room(std::string_view text) {
    const bool fits = text.size() <= room_;
    text = utf8::clipped(text, room_);
    room_ = fits ? room_ - text.size() : 0;
    letter_.is_cut |= !fits;
    return text;
  }

  Letter& letter_;
  std::string_view charset_;
  size_t room_ = kLongestLetterText;
  bool follows_typed_text_ = false;
};

}  // namespace

ThreadClues Letters::clues(const MessageText& message) const {
  return find_thread_clues(message.text, charset_);
}

LetterHeading Letters::heading(const MessageText& message) const {
  Header header;
  header.parse(message.text);
  return heading_in(header, charset_);
}

Letter Letters::letter(const MessageText& message, const MessageParts& parts) const {
  Header header;
  const std::string_view body = header.parse(message.text);
  Letter result{.heading = heading_in(header, charset_), .all_fields = fields_in(header, charset_)};
  result.main_fields = main_fields_among(result.all_fields);
  BodyCollector collector(result, charset_);
  // The body's own parts come first. A message may have only others.
  const std::string_view first =
      parts.parts.empty() ? std::string_view() : parts.parts.front().name;
  if (first.empty() || first == "header.txt" || first == "article.eml" ||
      first == "formatting.tedit") {
    collector.add_unencoded(header, body);
    result.is_cut |= message.tail_length > 0;
  }
  for (const MessagePart& part : parts.parts) {
    collector.add_part(part);
  }
  return result;
}

}  // namespace relicfs::mail
