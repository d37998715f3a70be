#include "codecs/mail/header/header.h"

#include <algorithm>
#include <array>
#include <string>

#include "codecs/mail/header/its_line.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

constexpr size_t kUsualFieldCount = 16;
constexpr size_t kLongestFieldName = 76;
// How far past a line that is no field the header may resume.
constexpr int kMostStrayLines = 4;

struct KnownField {
  std::string_view name;
  FieldKind kind;
};

constexpr auto kKnownFields = std::to_array<KnownField>({
    {"to", FieldKind::kRecipients},
    {"cc", FieldKind::kRecipients},
    {"re", FieldKind::kOldSubject},
    {"bcc", FieldKind::kRecipients},
    {"date", FieldKind::kDate},
    {"from", FieldKind::kFrom},
    {"subj", FieldKind::kOldSubject},
    {">from", FieldKind::kQuotedFrom},
    {"sender", FieldKind::kSender},
    {"status", FieldKind::kStatus},
    {"subject", FieldKind::kSubject},
    {"reply-to", FieldKind::kRecipients},
    {"received", FieldKind::kReceived},
    {"x-status", FieldKind::kXStatus},
    {"mail-from", FieldKind::kMailFrom},
    {"x-keywords", FieldKind::kXKeywords},
    {"content-type", FieldKind::kContentType},
    {"mime-version", FieldKind::kMimeVersion},
    {"summary-line", FieldKind::kSummaryLine},
    {"x-coding-system", FieldKind::kCodingSystem},
    {"x-mozilla-status", FieldKind::kMozillaStatus},
    {"x-rmail-keywords", FieldKind::kRmailKeywords},
    {"x-rmail-attributes", FieldKind::kRmailAttributes},
    {"content-disposition", FieldKind::kDisposition},
    {"content-transfer-encoding", FieldKind::kTransferEncoding},
});
static_assert(std::ranges::is_sorted(kKnownFields, {},
                                     [](const KnownField& field) { return field.name.size(); }));

// For each length of name, the first of kKnownFields that is no shorter.
constexpr auto kFirstOfLength = [] {
  std::array<uint8_t, kKnownFields.back().name.size() + 2> first{};
  for (const KnownField& field : kKnownFields) {
    for (size_t length = field.name.size() + 1; length < first.size(); ++length) {
      ++first[length];
    }
  }
  return first;
}();

// RFC 733 allowed names of several words, such as `Postal Address:`.
bool has_spaced_name(std::string_view line) {
  constexpr size_t kLongestSpacedName = 24;
  const size_t colon = line.substr(0, kLongestSpacedName).find(':');
  const std::string_view name = line.substr(0, colon);
  return colon != kNowhere && std::ranges::count(name, ' ') <= 2 &&
         std::ranges::all_of(name,
                             [](char c) { return ascii::is_letter(c) || c == ' ' || c == '-'; });
}

bool header_resumes(std::string_view rest) {
  for (int count = 0; count < kMostStrayLines; ++count) {
    const std::string_view line = take_line(rest);
    if (strip(line).empty()) {
      return false;
    }
    if (is_likely_field(field_name(line))) {
      return true;
    }
  }
  return false;
}

}  // namespace

std::string_view field_name(std::string_view line) {
  const auto* const end = line.substr(0, kLongestFieldName + 1).end();
  const auto* at = line.begin();
  while (at != end && *at > ' ' && *at <= '~' && *at != ':') {
    ++at;
  }
  const std::string_view name(line.begin(), at);
  while (at != end && ascii::is_blank(*at)) {
    ++at;
  }
  return at != end && *at == ':' ? name : std::string_view();
}

FieldKind kind_of_field(std::string_view name) {
  if (name.size() + 1 >= kFirstOfLength.size()) {
    return FieldKind::kOther;
  }
  for (size_t at = kFirstOfLength[name.size()]; at < kFirstOfLength[name.size() + 1]; ++at) {
    if (std::ranges::equal(name, kKnownFields[at].name, {}, ascii::to_lower)) {
      return kKnownFields[at].kind;
    }
  }
  return FieldKind::kOther;
}

bool is_likely_field(std::string_view name) {
  const FieldKind kind = kind_of_field(name);
  return (kind != FieldKind::kOther && kind != FieldKind::kQuotedFrom) ||
         (name.find('-') != kNowhere && ascii::is_letter(name.front()));
}

std::string_view Header::parse(std::string_view text, Prose prose) {
  fields_.clear();
  fields_.reserve(kUsualFieldCount);
  kinds_ = 0;
  too_long_ = false;
  const std::string_view body = add_lines(text, prose);
  if (has(FieldKind::kQuotedFrom) && !has(FieldKind::kFrom)) {
    unquote_from_field();
  }
  return body;
}

void Header::unquote_from_field() {
  Field& field = *std::ranges::find(fields_, FieldKind::kQuotedFrom, &Field::kind);
  field.text.remove_prefix(1);
  field.name.remove_prefix(1);
  field.kind = FieldKind::kFrom;
  kinds_ |= bit(FieldKind::kFrom);
}

std::string_view Header::add_lines(std::string_view text, Prose prose) {
  std::string_view body = text;
  while (!body.empty()) {
    std::string_view rest = body;
    const std::string_view line = take_line(rest);
    if (line.empty()) {
      return rest;
    }
    if (text.size() - rest.size() > kLongestHeader) {
      too_long_ = !fields_.empty() || !field_name(line).empty();
      break;
    }
    if (!add_line(line, rest)) {
      if (strip(line).empty()) {
        return rest;
      }
      if (prose == Prose::kBeginsBody) {
        return body;
      }
      add_whole_line(FieldKind::kStrayLine, line);
    }
    body = rest;
  }
  return body;
}

std::string_view Header::text() const {
  return fields_.empty()
             ? std::string_view()
             : std::string_view(fields_.front().text.begin(), fields_.back().text.end());
}

std::string_view Header::value(FieldKind kind) const {
  return has(kind) ? strip(std::ranges::find(fields_, kind, &Field::kind)->value) : "";
}

std::optional<MailDate> Header::received_date() const {
  for (const Field& field : fields_) {
    if (const auto found =
            field.kind == FieldKind::kReceived ? find_last_date(field.value) : std::nullopt) {
      return found->date;
    }
  }
  return std::nullopt;
}

bool Header::add_line(std::string_view line, std::string_view rest) {
  if (has(FieldKind::kItsLine)) {
    return add_line_after_its_line(line);
  }
  if (const std::string_view name = field_name(line); !name.empty()) {
    add_field(line, name);
    return true;
  }
  // Old mailers left blanks on the line that ends the header.
  if (strip(line).empty() && !is_likely_field(field_name(first_line(rest)))) {
    return false;
  }
  if (ascii::is_blank(line.front()) && !fields_.empty()) {
    continue_field(line);
    return true;
  }
  return add_irregular_line(line, rest);
}

// The body follows with no blank line, and may well begin with an indented or quoted header.
bool Header::add_line_after_its_line(std::string_view line) {
  const std::string_view name = field_name(line);
  const FieldKind kind = kind_of_field(name);
  if (kind == FieldKind::kRecipients || kind == FieldKind::kSummaryLine ||
      (kind == FieldKind::kSubject && !has(kind))) {
    add_field(line, name);
    return true;
  }
  if (!list_goes_on() || strip(line).empty()) {
    return false;
  }
  continue_field(line);
  return true;
}

bool Header::add_irregular_line(std::string_view line, std::string_view rest) {
  if (!has(FieldKind::kFrom) && !has(FieldKind::kDate) && parse_its_line(line)) {
    add_whole_line(FieldKind::kItsLine, line);
  } else if (list_goes_on()) {
    continue_field(line);
  } else if (header_resumes(rest) || (!fields_.empty() && has_spaced_name(line))) {
    add_whole_line(FieldKind::kStrayLine, line);
  } else {
    return false;
  }
  return true;
}

void Header::add_field(std::string_view line, std::string_view name) {
  const bool tight = line[name.size()] == ':';
  const FieldKind kind = kind_of_field(name);
  Field& field = fields_.emplace_back();
  field.kind = kind;
  field.text = line;
  field.name = name;
  field.value = line.substr((tight ? name.size() : line.find(':')) + 1);
  field.malformed = !tight;
  kinds_ |= bit(kind);
}

void Header::add_whole_line(FieldKind kind, std::string_view line) {
  fields_.push_back({.text = line, .value = line, .kind = kind});
  kinds_ |= bit(kind);
}

void Header::continue_field(std::string_view line) {
  Field& field = fields_.back();
  field.text = {field.text.begin(), line.end()};
  field.value = {field.value.begin(), line.end()};
  field.malformed |= !ascii::is_blank(line.front());
}

bool Header::list_goes_on() const {
  return !fields_.empty() && fields_.back().kind == FieldKind::kRecipients &&
         strip(fields_.back().value).ends_with(',');
}

std::optional<MailDate> date_of_mail_header(std::string_view text) {
  const auto date_of_its_line = [](std::string_view line) {
    const std::optional<ItsLine> its = parse_its_line(line);
    return its ? std::optional(its->date) : std::nullopt;
  };
  const std::string_view first = first_line(text);
  if (field_name(first).empty()) {
    return date_of_its_line(first);
  }
  std::string plain;
  if (first.ends_with('\r')) {
    drop_carriage_returns(plain = text);
    text = plain;
  }
  Header header;
  header.parse(text);
  if (header.has(FieldKind::kItsLine)) {
    return date_of_its_line(header.value(FieldKind::kItsLine));
  }
  if (!header.has(FieldKind::kFrom) && !header.has(FieldKind::kSender)) {
    return std::nullopt;
  }
  const std::optional<MailDate> date = parse_date(header.value(FieldKind::kDate));
  return date ? date : header.received_date();
}

}  // namespace relicfs::mail
