#include "codecs/mail/mime/mime.h"

#include <algorithm>

#include "codecs/mail/mime/multipart.h"
#include "codecs/mail/mime/uuencode.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::mail {
namespace {

bool is_ascii_or_utf8(std::string_view charset) {
  return charset.empty() || ascii::iequals(charset, "us-ascii") || ascii::iequals(charset, "utf-8");
}

// These hide letters in bytes below 128.
bool is_seven_bit_code(std::string_view charset) {
  return ascii::istarts_with(charset, "iso-2022") || ascii::istarts_with(charset, "hz") ||
         ascii::istarts_with(charset, "utf-16") || ascii::iends_with(charset, "utf-7") ||
         ascii::istarts_with(charset, "iso646");
}

// Only GMime reads the boundary, so any line that may be one counts.
bool may_have_boundary_line(std::string_view body) {
  size_t at = find_rare_line(body, kTwoHyphens);
  while (at != kNowhere && strip(first_line(body.substr(at))) == kTwoHyphens) {
    at = find_rare_line(body, kTwoHyphens, at + 1);
  }
  return at != kNowhere;
}

}  // namespace

std::string_view charset_in(std::string_view content_type) {
  for (size_t at = content_type.find('='); at != kNowhere; at = content_type.find('=', at + 1)) {
    if (!ascii::iends_with(ascii::trim_right(content_type.substr(0, at)), "charset")) {
      continue;
    }
    const std::string_view value = ascii::trim_left(content_type.substr(at + 1));
    if (value.starts_with('"')) {
      return value.substr(1, value.find('"', 1) - 1);
    }
    return {value.begin(), std::ranges::find_if(
                               value, [](char c) { return is_space(c) || c == ';' || c == '('; })};
  }
  return {};
}

bool has_mime_type(const Header& header) {
  const std::string_view type = header.value(FieldKind::kContentType);
  return type.substr(0, type.find(';')).find('/') != kNowhere;
}

bool is_transfer_encoded(const Header& header) {
  return header.has(FieldKind::kTransferEncoding) &&
         (is_transfer_encoded(header, "base64") ||
          is_transfer_encoded(header, "quoted-printable") ||
          find_any_case(header.value(FieldKind::kTransferEncoding), "uue") != kNowhere);
}

bool is_transfer_encoded(const Header& header, std::string_view name) {
  return ascii::istarts_with(ascii::trim_left(header.value(FieldKind::kTransferEncoding), "\""),
                             name);
}

bool is_multipart(const Header& header) {
  return ascii::istarts_with(header.value(FieldKind::kContentType), "multipart/");
}

std::string with_utf8_charset(std::string_view content_type) {
  if (content_type.find('/') == kNowhere) {
    return "text/plain; charset=utf-8";
  }
  const std::string_view charset = charset_in(content_type);
  if (charset.empty()) {
    return std::string(ascii::trim_right(content_type, "; \t\n")) + "; charset=utf-8";
  }
  return std::string(content_type)
      .replace(position_in(content_type, charset), charset.size(), "utf-8");
}

std::string with_utf8_parts(std::string_view multipart_body) {
  std::string relabelled;
  Header header;
  // A line of the text may begin with hyphens too; the next part is the next that has a type.
  std::string_view type;
  size_t copied = 0;
  const auto finish_part = [&](size_t end) {
    const size_t start = type.empty() ? end : position_in(multipart_body, type);
    if (ascii::istarts_with(type, "text/") &&
        has_high_bytes(multipart_body.substr(start, end - start))) {
      relabelled.append(multipart_body.substr(copied, start - copied)) += with_utf8_charset(type);
      copied = start + type.size();
    }
  };
  for (size_t at = find_line(multipart_body, "--"); at != kNowhere;) {
    const size_t next = find_line(multipart_body, "--", at + 1);
    std::string_view part = multipart_body.substr(at, next - at);
    take_line(part);
    header.parse(part);
    if (header.has(FieldKind::kContentType)) {
      finish_part(at);
      type = header.value(FieldKind::kContentType);
    }
    at = next;
  }
  finish_part(multipart_body.size());
  return relabelled.append(multipart_body.substr(copied));
}

bool has_jis_escape(std::string_view text) {
  return text.find("\x1B$B") != kNowhere &&
         (text.find("\x1B(B") != kNowhere || text.find("\x1B(J") != kNowhere);
}

bool field_hides_text(std::string_view value, bool guess_charset) {
  const size_t word = value.find("=?");
  return (word != kNowhere && value.find("?=", word + 2) != kNowhere) || has_jis_escape(value) ||
         (guess_charset && has_high_bytes(value) && !utf8::is_valid(value));
}

bool header_hides_text(const Header& header, bool guess_charset) {
  return field_hides_text(header.text(), guess_charset) &&
         std::ranges::any_of(header.fields(), [&](const Field& field) {
           return field_hides_text(field.text, guess_charset);
         });
}

bool holds_mime(const Header& header, std::string_view body) {
  if (is_transfer_encoded(header)) {
    return true;
  }
  if (is_multipart(header)) {
    return may_have_boundary_line(body);
  }
  if (ascii::istarts_with(header.value(FieldKind::kDisposition), "attachment")) {
    return true;
  }
  return has_mime_type(header)
             ? !ascii::istarts_with(header.value(FieldKind::kContentType), "text/")
             : find_shown_boundary(body).has_value();
}

bool text_hides_content(std::string_view text, std::string_view charset, bool guess_charset) {
  if (is_seven_bit_code(charset) || has_jis_escape(text) || find_uuencoded(text) != kNowhere) {
    return true;
  }
  return has_high_bytes(text) && (guess_charset || !is_ascii_or_utf8(charset)) &&
         !utf8::is_valid(text);
}

bool body_hides_content(const Header& header, std::string_view body, bool guess_charset) {
  return !strip(body).empty() &&
         (holds_mime(header, body) ||
          text_hides_content(body, charset_in(header.value(FieldKind::kContentType)),
                             guess_charset));
}

}  // namespace relicfs::mail
