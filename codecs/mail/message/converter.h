#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "codecs/mail/message/header_writer.h"
#include "codecs/mail/message/stored_message.h"
#include "codecs/mail/text/text_form.h"
#include "codecs/support/charset.h"

namespace relicfs::mail {

// What holds for every message of a file.
struct FileTraits {
  // Whether 8-bit bytes without a label are taken for letters, in a message of that date.
  bool guesses_charset(std::optional<UnixTime> date) const;

  MailFormat format = MailFormat::kBabyl;
  TextForm form;
  // For 8-bit text without a label; empty if the user named none.
  std::string charset;
};

// Turns a stored message into its RFC 5322 form, header() and then body(). Indexing and reading
// both go through it, so sizes and bytes agree. Reusing one saves its allocations.
class Converter {
 public:
  explicit Converter(const FileTraits& traits) : traits_(traits) {}

  enum class Use { kPieces, kWholeText };

  // The results are views of `stored` and of this object, valid until the next call.
  void convert(std::string_view stored, Use use = Use::kPieces);

  // Header and body together, in the room that Use::kWholeText left for them.
  std::string take_text() && { return std::move(header_ += body_); }

  std::string_view header() const { return header_; }
  std::string_view body() const { return body_; }
  // The body is the very end of `stored`.
  bool body_is_verbatim() const { return verbatim_; }
  // The header's MIME fields were rewritten to say that the body is UTF-8.
  bool relabelled() const { return relabelled_; }
  // Some character had no equivalent in Unicode.
  bool lost_characters() const { return lost_characters_; }
  const HeaderFacts& facts() const { return facts_; }
  const StoredMessage& message() const { return message_; }

 private:
  std::string_view with_plain_lines(std::string_view stored);
  std::string from_utf16(std::string_view stored);
  bool may_be_mule() const;
  bool convert_mule(std::string_view text);
  void unquote_from_lines();

  const FileTraits& traits_;
  StoredMessage message_;
  HeaderFacts facts_;
  std::string changed_text_;
  std::string changed_body_;
  std::string header_;
  std::string_view body_;
  bool verbatim_ = true;
  bool relabelled_ = false;
  bool lost_characters_ = false;
};

}  // namespace relicfs::mail
