#include "codecs/mail/mime/multipart.h"

#include "codecs/mail/header/header.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

// With a sender it is the header of a forwarded message, under a rule.
bool is_header_of_part(const Header& header) {
  return !header.has(FieldKind::kFrom) &&
         (header.value(FieldKind::kContentType).find('/') != kNowhere ||
          header.has(FieldKind::kTransferEncoding) || header.has(FieldKind::kDisposition));
}

bool ends_a_part(std::string_view boundary, std::string_view part) {
  const MultipartBody rest(part, boundary);
  return rest.has_next() || rest.was_closed();
}

}  // namespace

MultipartBody::MultipartBody(std::string_view body, std::string_view boundary)
    : boundary_(boundary), rest_(body) {
  preamble_ = take_to_boundary();
}

std::string_view MultipartBody::next() {
  std::string_view part = take_to_boundary();
  while (has_next_ && follows_boundary_) {
    part = take_to_boundary();
  }
  // Some mailers use one boundary at every depth, so parts may follow a closing line.
  if (closed_) {
    const std::string_view epilogue = rest_;
    while (!has_next_ && !rest_.empty()) {
      take_to_boundary();
    }
    closed_ = !has_next_;
    rest_ = has_next_ ? rest_ : epilogue;
  }
  return part;
}

std::string_view MultipartBody::take_to_boundary() {
  const std::string_view text = rest_;
  for (size_t at = find_rare_line(text, kTwoHyphens); at != kNowhere;
       at = find_rare_line(text, kTwoHyphens, at + 1)) {
    rest_ = text.substr(at + kTwoHyphens.size());
    const std::string_view line = take_line(rest_);
    if (!line.starts_with(boundary_)) {
      continue;
    }
    const std::string_view after = strip(line.substr(boundary_.size()));
    if (after.empty() || after == kTwoHyphens) {
      has_next_ = after.empty();
      closed_ = !has_next_;
      follows_boundary_ = at == 0;
      // The line end before a boundary belongs to the boundary.
      const std::string_view part = text.substr(0, at == 0 ? 0 : at - 1);
      return part.substr(0, part.size() - (part.ends_with('\r') ? 1 : 0));
    }
  }
  has_next_ = false;
  rest_ = {};
  return text;
}

std::optional<std::string_view> find_shown_boundary(std::string_view body) {
  // Each try may search the whole body.
  constexpr int kMostTries = 8;
  int tries = 0;
  Header header;
  for (size_t at = find_rare_line(body, kTwoHyphens); at != kNowhere && tries < kMostTries;) {
    std::string_view part = body.substr(at + kTwoHyphens.size());
    const std::string_view boundary = ascii::trim_right(take_line(part));
    at = find_rare_line(body, kTwoHyphens, at + 1);
    if (boundary.find_first_not_of("- ") == kNowhere || field_name(part).empty()) {
      continue;
    }
    header.parse(body.substr(0, at).substr(position_in(body, part)));
    if (!is_header_of_part(header)) {
      continue;
    }
    // A list server may also have cut the message short.
    if (ascii::iequals(header.value(FieldKind::kTransferEncoding), "base64") ||
        ends_a_part(boundary, part)) {
      return boundary;
    }
    ++tries;
  }
  return std::nullopt;
}

}  // namespace relicfs::mail
