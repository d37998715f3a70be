#include "codecs/mail/message/header_writer.h"

#include <algorithm>
#include <string>

#include "codecs/mail/header/address.h"
#include "codecs/mail/header/address_syntax.h"
#include "codecs/mail/header/its_line.h"
#include "codecs/mail/mime/mime.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

std::string_view name_for_envelope(StoredMessage::Wrapping wrapping) {
  switch (wrapping) {
    case StoredMessage::Wrapping::kTops20:
      return "X-TOPS20-Line";
    case StoredMessage::Wrapping::kLaurel:
      return "X-Laurel-Line";
    default:
      return "X-From-Line";
  }
}

class HeaderWriter {
 public:
  HeaderWriter(const StoredMessage& message, bool relabel, std::string& out)
      : message_(message), header_(message.header), relabel_(relabel), out_(out) {}

  HeaderFacts write() {
    if (!message_.envelope.empty()) {
      add(name_for_envelope(message_.wrapping), message_.envelope);
    }
    facts_.subject = header_.value(FieldKind::kSubject);
    for (const Field& field : header_.fields()) {
      write_field(field);
    }
    for (const Field* field : message_.novel_visible_fields()) {
      keep(*field, "X-Visible-");
    }
    add_missing_fields();
    message_.labels.append_fields(out_);
    out_ += '\n';
    return facts_;
  }

 private:
  void write_field(const Field& field) {
    switch (field.kind) {
      case FieldKind::kDate:
        return write_date(field);
      case FieldKind::kFrom:
      case FieldKind::kSender:
        return write_addresses(field, AddressRole::kAuthor);
      case FieldKind::kRecipients:
        return write_addresses(field, AddressRole::kRecipients);
      case FieldKind::kOldSubject:
        offer_subject(strip(field.value));
        return keep(field);
      case FieldKind::kItsLine:
        return write_its_line(field);
      case FieldKind::kContentType:
      case FieldKind::kTransferEncoding:
        return write_mime_field(field);
      case FieldKind::kStatus:
      case FieldKind::kXStatus:
      case FieldKind::kXKeywords:
      case FieldKind::kStrayLine:
        return keep_as_original(field);
      case FieldKind::kMailFrom:
        // Rmail's holds the From line, which is already written; that of TOPS-20 is a trace.
        if (strip(field.value) != message_.envelope) {
          keep(field);
        }
        return;
      // Rmail's own notes: a copy of other fields, and a coding that the stored text no longer has.
      case FieldKind::kSummaryLine:
      case FieldKind::kCodingSystem:
        if (message_.wrapping != StoredMessage::Wrapping::kBabyl) {
          keep(field);
        }
        return;
      default:
        return keep(field);
    }
  }

  void write_date(const Field& field) {
    const std::optional<MailDate>& stored = message_.envelope_date;
    std::optional<MailDate> date;
    if (!facts_.date) {
      date = stored ? parse_date_near(field.value, stored->time) : parse_date(field.value);
      facts_.date_doubtful = date && stored && is_doubtful(*date, stored->time);
    }
    if (date && date->standard) {
      facts_.date = date->time;
      keep(field);
      return;
    }
    if (date) {
      add_date(*date);
    }
    facts_.date_unreadable = !facts_.date && !strip(field.value).empty();
    keep_as_original(field);
  }

  void write_addresses(const Field& field, AddressRole role) {
    if (is_plain_list(strip(field.value))) {
      keep(field);
      return;
    }
    const size_t start = out_.size();
    (out_ += field.name) += ": ";
    if (repair_addresses(field.value, role, out_)) {
      out_ += '\n';
      keep_as_original(field);
    } else {
      out_.resize(start);
      keep(field);
    }
  }

  void write_its_line(const Field& field) {
    if (const std::optional<ItsLine> line = parse_its_line(field.text)) {
      add_date(line->date);
      add_author(line->authors());
      offer_subject(line->subject);
      if (!line->recipients.empty() && !has_to_field()) {
        add_addresses("To", line->recipients, AddressRole::kRecipients);
      }
    }
    keep_as_original(field);
  }

  bool has_to_field() const {
    return std::ranges::any_of(header_.fields(),
                               [](const Field& field) { return ascii::iequals(field.name, "To"); });
  }

  void write_mime_field(const Field& field) {
    const std::string_view value = strip(field.value);
    std::string truthful(relabel_ ? value : "");
    if (relabel_ && field.kind == FieldKind::kTransferEncoding) {
      truthful = ascii::iequals(value, "7bit") ? "8bit" : value;
    } else if (relabel_ && !is_multipart(header_)) {
      truthful = with_utf8_charset(value);
    }
    if (relabel_ && !ascii::iequals(truthful, value)) {
      add(field.name, truthful);
      keep_as_original(field);
    } else {
      keep(field);
    }
  }

  void add_missing_fields() {
    if (!facts_.date) {
      add_missing_date();
    }
    if (!message_.formatting.empty()) {
      add("X-TEdit-Formatting",
          std::to_string(message_.formatting.size()) + " bytes, kept as a part");
    }
    if (!header_.has(FieldKind::kFrom) && !header_.has(FieldKind::kItsLine)) {
      const std::string_view sender = header_.value(FieldKind::kSender);
      add_author(sender.empty() ? message_.envelope_sender : sender);
    }
    if (relabel_) {
      add_if_missing(FieldKind::kMimeVersion, "MIME-Version", "1.0");
      add_if_missing(FieldKind::kContentType, "Content-Type", with_utf8_charset(""));
      add_if_missing(FieldKind::kTransferEncoding, "Content-Transfer-Encoding", "8bit");
    }
  }

  // An envelope's date has no zone, and may be that of an export.
  void add_missing_date() {
    if (const std::optional<MailDate> received = header_.received_date()) {
      add_date(*received);
      add("X-Date-Source", "Received");
    } else if (message_.envelope_date) {
      add_date(*message_.envelope_date);
    }
  }

  void add_if_missing(FieldKind kind, std::string_view name, std::string_view value) {
    if (!header_.has(kind)) {
      add(name, value);
    }
  }

  void offer_subject(std::string_view subject) {
    if (!header_.has(FieldKind::kSubject) && facts_.subject.empty() && !subject.empty()) {
      facts_.subject = subject;
      add("Subject", subject);
    }
  }

  void add_date(const MailDate& date) {
    facts_.date = date.time;
    out_ += "Date: ";
    append_date(out_, date);
    out_ += '\n';
  }

  void add_author(std::string_view author) {
    if (!author.empty()) {
      add_addresses("From", author, AddressRole::kAuthor);
    }
  }

  void add_addresses(std::string_view name, std::string_view list, AddressRole role) {
    out_.append(name) += ": ";
    repair_addresses(list, role, out_);
    out_ += '\n';
  }

  void add(std::string_view name, std::string_view value) {
    out_.append(name).append(": ").append(value) += '\n';
  }

  void keep_as_original(const Field& field) { keep(field, "X-Original-"); }

  void keep(const Field& field, std::string_view prefix) {
    out_ += prefix;
    if (field.name.empty()) {
      out_ += "Line: ";
    }
    keep(field);
  }

  void keep(const Field& field) {
    if (!field.malformed) {
      out_.append(field.text) += '\n';
      return;
    }
    std::string_view lines = field.value;
    out_.append(field.name).append(":").append(take_line(lines)) += '\n';
    while (!lines.empty()) {
      out_ += ascii::is_blank(lines.front()) ? "" : " ";
      out_.append(take_line(lines)) += '\n';
    }
  }

  const StoredMessage& message_;
  const Header& header_;
  bool relabel_;
  std::string& out_;
  HeaderFacts facts_;
};

}  // namespace

HeaderFacts write_header(const StoredMessage& message, bool relabel, std::string& out) {
  const size_t start = out.size();
  const HeaderFacts facts = HeaderWriter(message, relabel, out).write();
  // Readers take a lone CR for a line end, which would let a value forge a field, and stop at NUL.
  for (const char unsafe : {'\r', '\0'}) {
    for (size_t at = out.find(unsafe, start); at != kNowhere; at = out.find(unsafe, at)) {
      out[at] = ' ';
    }
  }
  return facts;
}

}  // namespace relicfs::mail
