#include "tests/codecs/mail/opened_mail.h"

#include <gtest/gtest.h>

#include <cstdint>
#include <stdexcept>
#include <utility>

#include "codecs/mail/formats.h"

namespace relicfs::test {

const Format& mail_format(std::string_view name) {
  for (const Format& format : mail::formats()) {
    if (format.name == name) {
      return format;
    }
  }
  throw std::invalid_argument("no such mail format");
}

std::string recognised_mail_format(std::string bytes, std::string name) {
  const TestInput file(std::move(bytes), std::move(name));
  for (const Format& format : mail::formats()) {
    if (format.recognise(file.input())) {
      return std::string(format.name);
    }
  }
  return "";
}

OpenedMail::OpenedMail(std::string_view format, std::string bytes, std::string_view charset)
    : input_(std::move(bytes)),
      decoded_(mail_format(format).decode(input_.with_charset(charset).input())) {}

std::string OpenedMail::text(size_t index) const {
  MessageText message = mailbox().reader->read(source(), summary(index));
  message.text += mailbox().reader->read_tail(source(), summary(index), 0, SIZE_MAX);
  EXPECT_EQ(message.text.size(), summary(index).size);
  return message.text;
}

std::string OpenedMail::body(size_t index) const {
  const std::string message = text(index);
  return message.substr(message.find("\n\n") + 2);
}

std::vector<std::string> OpenedMail::texts() const {
  std::vector<std::string> all(count());
  for (size_t index = 0; index < all.size(); ++index) {
    all[index] = text(index);
  }
  return all;
}

std::vector<std::string> OpenedMail::bodies() const {
  std::vector<std::string> all = texts();
  for (std::string& message : all) {
    message.erase(0, message.find("\n\n") + 2);
  }
  return all;
}

MessageParts OpenedMail::parts(size_t index) const {
  MessageParts found = mailbox().reader->read_parts(source(), summary(index));
  EXPECT_EQ(found.parts.empty(), !summary(index).has_parts);
  return found;
}

std::string OpenedMail::warnings() const {
  std::string lines;
  for (const Warning& warning : decoded_.report.warnings()) {
    lines += std::to_string(warning.offset) + " " + warning.text + "\n";
  }
  return lines;
}

OpenedMail one_message(std::string header, std::string body) {
  return {"babyl", builders::babyl_file({{.header = std::move(header), .body = std::move(body)}})};
}

}  // namespace relicfs::test
