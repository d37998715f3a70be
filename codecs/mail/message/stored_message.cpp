#include "codecs/mail/message/stored_message.h"

#include <algorithm>
#include <cstring>

#include "codecs/mail/header/envelope.h"
#include "codecs/mail/header/its_line.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

using Wrapping = StoredMessage::Wrapping;

bool take_from_line(StoredMessage& message, std::string_view& text) {
  const std::optional<FromLine> line = parse_from_line(text);
  if (line) {
    message.envelope = take_line(text);
    message.envelope_sender = line->sender;
    message.envelope_date = line->date;
  }
  return line.has_value();
}

// Blank lines in front of a header would turn it into body.
std::string_view from_first_field(std::string_view text) {
  const std::string_view rest = ascii::trim_left(text, "\n");
  if (rest.size() == text.size()) {
    return text;
  }
  const std::string_view name = field_name(rest);
  const bool is_header =
      kind_of_field(name) != FieldKind::kOther || ascii::iequals(name, "return-path");
  return is_header ? rest : text;
}

bool is_rmail_envelope(const Field& field) {
  return field.kind == FieldKind::kMailFrom && strip(field.value).starts_with(kFromMark);
}

// Rmail leaves these above EOOH even where it has put no header there.
bool is_bookkeeping(const Field& field) {
  return field.kind == FieldKind::kSummaryLine || is_rmail_envelope(field);
}

bool begins_visible_header(const Header& original, std::string_view text) {
  const std::string_view name = field_name(text);
  if (name.empty()) {
    return text.starts_with('\n') ||
           (original.has(FieldKind::kItsLine) && parse_its_line(first_line(text)));
  }
  return kind_of_field(name) != FieldKind::kOther ||
         std::ranges::any_of(original.fields(),
                             [&](const Field& field) { return ascii::iequals(field.name, name); });
}

void read_rmail_envelope(StoredMessage& message) {
  std::string_view line = message.header.value(FieldKind::kMailFrom);
  if (message.envelope.empty()) {
    take_from_line(message, line);
  }
}

// `text` follows the status line. The "reformed" bit is ignored: only content tells the cases
// apart.
void parse_section(StoredMessage& message, std::string_view text) {
  std::string_view whole = text;
  if (const size_t eooh = find_eooh(text.substr(0, kLongestHeader)); eooh != kNowhere) {
    std::string_view above = ascii::trim_left(text.substr(0, eooh), "\n");
    std::string_view below = text.substr(eooh);
    take_line(below);
    take_from_line(message, above);
    std::string_view surplus = strip(message.header.parse(above, Header::Prose::kStaysInHeader));
    if (ascii::istarts_with(surplus, "Summary-line:")) {
      take_line(surplus);
    }
    read_rmail_envelope(message);
    // With a body above it, the EOOH line belongs to the body, and the section has none of its own.
    if (surplus.empty() && !std::ranges::all_of(message.header.fields(), is_bookkeeping)) {
      message.has_visible_header = begins_visible_header(message.header, below);
      message.body = message.has_visible_header ? message.visible_header.parse(below) : below;
      return;
    }
    whole = surplus.empty() ? below : text;
  }
  take_from_line(message, whole);
  message.body = message.header.parse(from_first_field(whole));
}

// ITS mail files hold the odd Babyl section, but there a bare number could as well be text.
bool begins_with_status_line(std::string_view text, MailFormat format) {
  return (format == MailFormat::kBabyl || format == MailFormat::kIts) &&
         Labels::is_status_line(first_line(text)) &&
         (format == MailFormat::kBabyl || find_eooh(text.substr(0, kLongestHeader)) != kNowhere);
}

// Tells whether a visible field only rewords the original header, as ITS Babyl's do.
class RewordingCheck {
 public:
  explicit RewordingCheck(const Header& original) : original_(original.text()) {}

  bool only_rewords(std::string_view value) {
    while (!value.empty()) {
      const auto end = std::ranges::find_if(
          value, [](char c) { return !ascii::is_alnum(c) && (c & 0x80) == 0; });
      const std::string_view word(value.begin(), end);
      value.remove_prefix(std::min(word.size() + 1, value.size()));
      if (!word.empty() && word != "at" && !contains(word)) {
        return false;
      }
    }
    return true;
  }

 private:
  bool contains(std::string_view word) {
    if (words_left_ == 0) {
      return false;
    }
    --words_left_;
    if (holds(original_, word)) {
      return true;
    }
    if (lowered_.empty()) {
      lowered_ = ascii::lowered(original_);
    }
    return holds(lowered_, ascii::lowered(word));
  }

  // Unlike find(), memmem takes linear time.
  static bool holds(std::string_view text, std::string_view word) {
    return memmem(text.data(), text.size(), word.data(), word.size()) != nullptr;
  }

  std::string_view original_;
  std::string lowered_;
  // When these run out, fields are kept unchecked.
  int words_left_ = 200;
};

}  // namespace

size_t find_eooh(std::string_view text, size_t from) {
  size_t at = find_rare_line(text, kEoohLine, from);
  while (at != kNowhere && strip(first_line(text.substr(at))) != kEoohLine) {
    at = find_rare_line(text, kEoohLine, at + 1);
  }
  return at;
}

void StoredMessage::parse(std::string_view text, MailFormat format) {
  wrapping = Wrapping::kNone;
  envelope = envelope_sender = {};
  envelope_date.reset();
  labels = {};
  has_visible_header = false;

  if (begins_with_status_line(text, format)) {
    wrapping = Wrapping::kBabyl;
    labels.read_status_line(take_line(text));
    parse_section(*this, text);
  } else if (const auto line =
                 format == MailFormat::kTops20 ? parse_tops20_line(text) : std::nullopt) {
    wrapping = Wrapping::kTops20;
    envelope = strip(take_line(text));
    envelope_date = line->date;
    labels.read_tops20_bits(line->flags);
    body = header.parse(from_first_field(text));
  } else if (const auto stamp =
                 format == MailFormat::kLaurel ? parse_laurel_stamp(text) : std::nullopt) {
    wrapping = Wrapping::kLaurel;
    envelope = strip(stamp->line);
    labels.read_laurel_stamp(*stamp);
    body = header.parse(from_first_field(text.substr(stamp->size)));
  } else if (take_from_line(*this, text)) {
    wrapping = Wrapping::kMbox;
    body = header.parse(text);
    labels.read_mbox_fields(header);
  } else {
    body = header.parse(text);
  }
  read_rmail_envelope(*this);
  labels.read_rmail_fields(header);
}

std::vector<const Field*> StoredMessage::novel_visible_fields() const {
  std::vector<const Field*> novel;
  if (!has_visible_header) {
    return novel;
  }
  const bool dated = header.has(FieldKind::kDate) || header.has(FieldKind::kItsLine);
  RewordingCheck check(header);
  // Rmail shows some of the original fields unchanged, in their order.
  auto next = header.fields().begin();
  const auto end = header.fields().end();
  for (const Field& field : visible_header.fields()) {
    next = std::ranges::find(next, end, field.text, &Field::text);
    // ITS Babyl showed the same moment in the reader's own zone.
    const bool converted_date = dated && field.kind == FieldKind::kDate;
    if (next == end && !converted_date && !check.only_rewords(field.value)) {
      novel.push_back(&field);
    }
  }
  return novel;
}

}  // namespace relicfs::mail
