#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "codecs/format.h"
#include "tests/builders/mail/mail_builder.h"
#include "tests/support/test_input.h"

namespace relicfs::test {

// A header that needs no repair, and what follows it for a message that was read.
inline const std::string plain_header =
    "Date: Sat, 1 Jan 2000 12:00:00 +0000\nFrom: alice@example.org\n";
inline const std::string seen_header = plain_header + "Status: RO\n\n";

inline builders::Mail plain_mail(std::string body) {
  return {.header = plain_header, .body = std::move(body)};
}

const Format& mail_format(std::string_view name);

// Empty if no mail format recognises the bytes.
std::string recognised_mail_format(std::string bytes, std::string name = "file");

// A decoded mail file. Reading checks each summary against what it describes.
class OpenedMail {
 public:
  OpenedMail(std::string_view format, std::string bytes, std::string_view charset = "auto");

  const Decoded& decoded() const { return decoded_; }
  const Mailbox& mailbox() const { return std::get<Mailbox>(decoded_.model); }
  const Source& source() const { return input_.source(); }
  size_t count() const { return mailbox().messages.size(); }
  const MessageSummary& summary(size_t index = 0) const { return mailbox().messages.at(index); }

  std::string text(size_t index = 0) const;
  std::string body(size_t index = 0) const;
  std::vector<std::string> texts() const;
  std::vector<std::string> bodies() const;
  MessageParts parts(size_t index = 0) const;
  // One line each: the byte, a space and the text.
  std::string warnings() const;

 private:
  TestInput input_;
  Decoded decoded_;
};

// A Babyl file of one message that has been read.
OpenedMail one_message(std::string header, std::string body = "text\n");

}  // namespace relicfs::test
