#include "codecs/mail/mime/mime.h"

#include <algorithm>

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

bool is_encoded(std::string_view transfer_encoding) {
  return ascii::istarts_with(transfer_encoding, "base64") ||
         ascii::istarts_with(transfer_encoding, "quoted-printable") ||
         find_any_case(transfer_encoding, "uue") != kNowhere;
}

bool has_boundary_line(std::string_view content_type, std::string_view body) {
  // The limit of RFC 2046 keeps the search linear.
  constexpr size_t kLongestBoundary = 70;
  const std::string_view boundary = mime_parameter(content_type, "boundary");
  return find_line(body, "--" + std::string(boundary.substr(0, kLongestBoundary))) != kNowhere;
}

bool holds_files(const Header& header, std::string_view body) {
  const std::string_view type = header.value(FieldKind::kContentType);
  if (is_multipart(header)) {
    return has_boundary_line(type, body);
  }
  // Before MIME, Content-Type had values without a slash, all for text.
  const bool is_text =
      ascii::istarts_with(type, "text/") || type.substr(0, type.find(';')).find('/') == kNowhere;
  return !is_text || ascii::istarts_with(header.value(FieldKind::kDisposition), "attachment");
}

}  // namespace

std::string_view mime_parameter(std::string_view field, std::string_view name) {
  for (size_t at = field.find('='); at != kNowhere; at = field.find('=', at + 1)) {
    if (!ascii::iends_with(ascii::trim_right(field.substr(0, at)), name)) {
      continue;
    }
    const std::string_view value = ascii::trim_left(field.substr(at + 1));
    if (value.starts_with('"')) {
      return value.substr(1, value.find('"', 1) - 1);
    }
    return {value.begin(), std::ranges::find_if(
                               value, [](char c) { return is_space(c) || c == ';' || c == '('; })};
  }
  return {};
}

bool is_multipart(const Header& header) {
  return ascii::istarts_with(header.value(FieldKind::kContentType), "multipart/");
}

std::string with_utf8_charset(std::string_view content_type) {
  if (content_type.find('/') == kNowhere) {
    return "text/plain; charset=utf-8";
  }
  const std::string_view charset = mime_parameter(content_type, "charset");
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

bool body_hides_content(const Header& header, std::string_view body, bool guess_charset) {
  if (strip(body).empty()) {
    return false;
  }
  const std::string_view charset = mime_parameter(header.value(FieldKind::kContentType), "charset");
  if (holds_files(header, body) || is_encoded(header.value(FieldKind::kTransferEncoding)) ||
      is_seven_bit_code(charset) || has_jis_escape(body) || find_uuencoded(body) != kNowhere) {
    return true;
  }
  return has_high_bytes(body) && (guess_charset || !is_ascii_or_utf8(charset)) &&
         !utf8::is_valid(body);
}

}  // namespace relicfs::mail
