#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "codecs/mail/header/date.h"

namespace relicfs::mail {

constexpr size_t kLongestHeader = size_t{256} << 10U;

// The fields that matter to the conversion.
enum class FieldKind : uint8_t {
  kOther,
  kDate,
  kFrom,
  kSender,
  kRecipients,
  kSubject,
  kOldSubject,
  kMimeVersion,
  kContentType,
  kTransferEncoding,
  kDisposition,
  kStatus,
  kXStatus,
  kXKeywords,
  kMozillaStatus,
  kRmailAttributes,
  kRmailKeywords,
  kCodingSystem,
  kSummaryLine,
  kMailFrom,
  kReceived,
  // `>From`, as a backup tool wrote it. It becomes kFrom where there is no other.
  kQuotedFrom,
  // Lines that are no fields: an ItsLine, and anything else amid the fields.
  kItsLine,
  kStrayLine,
};

struct Field {
  // All of its lines, without the last LF.
  std::string_view text;
  std::string_view name;
  // What follows the colon, still folded.
  std::string_view value;
  FieldKind kind = FieldKind::kOther;
  // Blanks before the colon, or a continuation line that is not indented.
  bool malformed = false;
};

// The name of the field that `line` begins; empty if it begins none.
std::string_view field_name(std::string_view line);

FieldKind kind_of_field(std::string_view name);

// Prose has lines like `Note: ...` too, so only a known or hyphenated name counts.
bool is_likely_field(std::string_view name);

// Views of the header at the start of a text with LF line ends.
class Header {
 public:
  // What a line of prose is taken for, where no blank line has ended the header.
  enum class Prose { kBeginsBody, kStaysInHeader };

  // Gives the body.
  std::string_view parse(std::string_view text, Prose prose = Prose::kBeginsBody);

  const std::vector<Field>& fields() const { return fields_; }
  // All of its lines.
  std::string_view text() const;
  bool has(FieldKind kind) const { return (kinds_ & bit(kind)) != 0; }
  // Of the first such field, without white space around it; empty if there is none.
  std::string_view value(FieldKind kind) const;
  // That of the first Received field that has one.
  std::optional<MailDate> received_date() const;
  // It passed kLongestHeader, and the rest was left to the body.
  bool too_long() const { return too_long_; }

 private:
  static constexpr uint32_t bit(FieldKind kind) { return 1U << static_cast<unsigned>(kind); }

  std::string_view add_lines(std::string_view text, Prose prose);
  void unquote_from_field();
  bool add_line(std::string_view line, std::string_view rest);
  bool add_line_after_its_line(std::string_view line);
  bool add_irregular_line(std::string_view line, std::string_view rest);
  void add_field(std::string_view line, std::string_view name);
  void add_whole_line(FieldKind kind, std::string_view line);
  void continue_field(std::string_view line);
  bool list_goes_on() const;

  std::vector<Field> fields_;
  uint32_t kinds_ = 0;
  bool too_long_ = false;
};

// The date of the header that begins `text`, if that names a sender too. Lines may end with CRLF.
std::optional<MailDate> date_of_mail_header(std::string_view text);

}  // namespace relicfs::mail
