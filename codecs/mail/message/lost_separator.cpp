#include "codecs/mail/message/lost_separator.h"

#include <algorithm>
#include <string_view>

#include "codecs/mail/header/its_line.h"
#include "codecs/mail/mime/digest.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

std::optional<size_t> find_babyl_section(std::string_view body) {
  size_t searched = 0;
  for (size_t eooh = find_eooh(body); eooh != kNowhere; eooh = find_eooh(body, eooh + 1)) {
    std::optional<size_t> status;
    for (std::string_view lines = body.substr(searched, eooh - searched); !lines.empty();) {
      const std::string_view line = take_line(lines);
      status = Labels::is_status_line(line) ? position_in(body, line) : status;
    }
    if (status) {
      return status;
    }
    searched = eooh;
  }
  return std::nullopt;
}

// A rule, or a sentence that ends with a colon, announces forwarded mail.
bool announces_mail(std::string_view text) {
  return text.ends_with(':') || text.ends_with("--") || text.ends_with("- -") ||
         text.ends_with("==") || text.ends_with("**") || text.ends_with(']');
}

// At the margin, after a blank line. One that begins the body was only sent on.
std::optional<size_t> find_its_header(std::string_view body) {
  // Every such header has a colon in its first line, and few lines of text do.
  for (size_t colon = body.find(':'); colon != kNowhere;
       colon = body.find(':', body.find('\n', colon))) {
    const size_t start = body.rfind('\n', colon) + 1;
    const std::string_view text = body.substr(start);
    if (!body.substr(0, start).ends_with("\n\n") || is_space(text.front())) {
      continue;
    }
    const std::string_view before = ascii::trim_right(body.substr(0, start));
    if (!before.empty() &&
        (parse_its_line(first_line(text)) ||
         (!announces_mail(before) && date_of_mail_header(text.substr(0, text.find("\n\n")))))) {
      return start;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<size_t> find_lost_separator(const StoredMessage& message, MailFormat format) {
  if (format != MailFormat::kIts) {
    return format == MailFormat::kBabyl ? find_babyl_section(message.body) : std::nullopt;
  }
  const std::optional<size_t> header = find_its_header(message.body);
  return header && is_digest(message.header.value(FieldKind::kSubject), message.body) ? std::nullopt
                                                                                      : header;
}

}  // namespace relicfs::mail
