#include "codecs/mail/message/converter.h"

#include <algorithm>
#include <utility>

#include "codecs/mail/header/envelope.h"
#include "codecs/mail/message/laurel_text.h"
#include "codecs/mail/mime/mime.h"
#include "codecs/mail/text/lines.h"
#include "codecs/mail/text/mule.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

// What repairs and labels add to a header.
constexpr size_t kUsualGrowth = 320;

// Programs that write LF after their own lines still store a message as it arrived. A CRLF that
// is only in the body is content.
bool has_crlf_header(std::string_view text) {
  constexpr int kWrappingLines = 3;
  for (int count = 0; count < kWrappingLines; ++count) {
    const std::string_view line = take_line(text);
    if (line.empty() || line.ends_with('\r')) {
      return !line.empty();
    }
  }
  return false;
}

bool pads_line(std::string_view text, size_t nul) {
  return nul + 1 < text.size() && (text[nul + 1] == '\n' || text[nul + 1] == '\r');
}

// VMS pads its records. In a body that has other NULs too, they are all content.
bool has_padded_lines(std::string_view text) {
  size_t nul = text.find('\0');
  if (nul == kNowhere || !pads_line(text, nul)) {
    return false;
  }
  const std::string_view before = text.substr(0, nul);
  if (before.find("\n\n") == kNowhere && before.find("\n\r\n") == kNowhere) {
    return true;
  }
  while (nul != kNowhere && pads_line(text, nul)) {
    nul = text.find('\0', nul + 1);
  }
  return nul == kNowhere;
}

void drop_line_padding(std::string& text) {
  size_t kept = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\0' || !pads_line(text, at)) {
      text[kept++] = text[at];
    }
  }
  text.resize(kept);
}

}  // namespace

bool FileTraits::guesses_charset(std::optional<UnixTime> date) const {
  // Before 1987 and ISO 8859, and on any PDP-10, such bytes are left by the packing of 36-bit
  // words.
  constexpr UnixTime kStartOf1987 = 536'457'600;
  const bool pdp10 = format == MailFormat::kIts || format == MailFormat::kTops20;
  return !charset.empty() || (!pdp10 && date.value_or(kStartOf1987) >= kStartOf1987);
}

void Converter::convert(std::string_view stored, Use use) {
  verbatim_ = true;
  lost_characters_ = false;
  message_.formatting = {};
  const std::string_view text = with_plain_lines(stored);
  message_.parse(text, traits_.format);
  const bool now_utf8 =
      traits_.form.is_utf16() || (may_be_mule() && has_high_bytes(text) && convert_mule(text));
  body_ = message_.body;
  if (message_.wrapping == StoredMessage::Wrapping::kMbox) {
    unquote_from_lines();
  }
  relabelled_ = now_utf8 && has_high_bytes(body_);
  if (relabelled_ && is_multipart(message_.header)) {
    body_ = changed_body_ = with_utf8_parts(body_);
  }
  header_.clear();
  header_.reserve(message_.header.text().size() + kUsualGrowth +
                  (use == Use::kWholeText ? body_.size() : 0));
  facts_ = write_header(message_, relabelled_, header_);
}

std::string_view Converter::with_plain_lines(std::string_view stored) {
  const TextForm& form = traits_.form;
  const bool is_laurel = traits_.format == MailFormat::kLaurel;
  if (form.is_plain() && !is_laurel && !has_crlf_header(stored) && !has_padded_lines(stored)) {
    return stored;
  }
  verbatim_ = false;
  changed_text_ = form.is_utf16() ? from_utf16(stored) : std::string(stored);
  if (is_laurel) {
    message_.formatting = form.is_utf16() ? "" : tedit_formatting_in(stored);
    return changed_text_ = laurel_text(changed_text_, message_.formatting);
  }
  if (form.bare_cr) {
    std::ranges::replace(changed_text_, '\r', '\n');
  }
  if (has_padded_lines(changed_text_)) {
    drop_line_padding(changed_text_);
  }
  if (has_crlf_header(changed_text_)) {
    drop_carriage_returns(changed_text_);
  }
  return changed_text_;
}

std::string Converter::from_utf16(std::string_view stored) {
  const bool little = traits_.form.units == TextForm::Units::kUtf16Little;
  Conversion conversion =
      to_utf8(stored, little ? "UTF-16LE" : "UTF-16BE").value_or(Conversion{.first_bad_byte = 0});
  lost_characters_ = conversion.first_bad_byte.has_value();
  return std::move(conversion.text);
}

bool Converter::may_be_mule() const {
  if (message_.wrapping != StoredMessage::Wrapping::kBabyl) {
    return false;
  }
  const Header& header = message_.header;
  if (header.has(FieldKind::kCodingSystem)) {
    return header.value(FieldKind::kCodingSystem) != "nil";
  }
  // Of all other codes, only Shift JIS kana can pass for emacs-mule.
  return find_any_case(header.value(FieldKind::kContentType), "jis") == kNowhere &&
         find_any_case(traits_.charset, "jis") == kNowhere;
}

bool Converter::convert_mule(std::string_view text) {
  std::optional<Conversion> conversion = mule_to_utf8(text);
  if (!conversion ||
      (conversion->first_bad_byte && !message_.header.has(FieldKind::kCodingSystem))) {
    return false;
  }
  verbatim_ = false;
  lost_characters_ = conversion->first_bad_byte.has_value();
  changed_text_ = std::move(conversion->text);
  message_.parse(changed_text_, traits_.format);
  return true;
}

// By the rule of mboxrd: one ">" goes from each line that is ">From ", ">>From " and so on.
void Converter::unquote_from_lines() {
  changed_body_.clear();
  size_t copied = 0;
  for (size_t at = body_.find('>'); at != kNowhere; at = body_.find('>', at)) {
    const size_t first = at;
    while (at < body_.size() && body_[at] == '>') {
      ++at;
    }
    if ((first == 0 || body_[first - 1] == '\n') && body_.substr(at).starts_with(kFromMark)) {
      changed_body_ += body_.substr(copied, first - copied);
      copied = first + 1;
    }
  }
  if (copied > 0) {
    body_ = changed_body_ += body_.substr(copied);
    verbatim_ = false;
  }
}

}  // namespace relicfs::mail
