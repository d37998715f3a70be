#include "tests/builders/mail/mail_builder.h"

#include <fmt/format.h>

#include <algorithm>

namespace relicfs::builders {

std::string babyl_options(int version) {
  return fmt::format("BABYL OPTIONS:\nVersion: {}\n\x1F", version);
}

std::string babyl_section(const Mail& mail) {
  const bool reformed = !mail.visible_header.empty();
  return fmt::format("\f\n{}\n{}*** EOOH ***\n{}\n{}\x1F", mail.status,
                     reformed ? mail.header + "\n" : "",
                     reformed ? mail.visible_header : mail.header, mail.body);
}

std::string babyl_file(const std::vector<Mail>& mails, int version) {
  std::string file = babyl_options(version);
  for (const Mail& mail : mails) {
    file += babyl_section(mail);
  }
  return file;
}

std::string its_file(const std::vector<Mail>& mails) {
  std::string file;
  for (const Mail& mail : mails) {
    file += mail.text() + "\x1F\n";
  }
  return file;
}

std::string tops20_entry(const Mail& mail, unsigned flags) {
  const std::string text = mail.text();
  return fmt::format(" 3-Mar-86 09:30:00-PST,{};{:012o}\n{}",
                     std::ssize(text) + std::ranges::count(text, '\n'), flags, text);
}

std::string tops20_file(const std::vector<Mail>& mails) {
  std::string file;
  for (const Mail& mail : mails) {
    file += tops20_entry(mail);
  }
  return file;
}

std::string mbox_entry(const Mail& mail) {
  std::string entry = "From alice@example.org Sat Jan  1 12:00:00 2000\n" + mail.header + "\n";
  for (std::string_view rest = mail.body; !rest.empty();) {
    const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
    if (line.substr(std::min(line.find_first_not_of('>'), line.size())).starts_with("From ")) {
      entry += '>';
    }
    entry += line;
    rest.remove_prefix(line.size());
  }
  return entry + "\n";
}

std::string mbox_file(const std::vector<Mail>& mails) {
  std::string file;
  for (const Mail& mail : mails) {
    file += mbox_entry(mail);
  }
  return file;
}

std::string laurel_entry(const Mail& mail, std::string_view flags, std::string_view formatting) {
  constexpr size_t kStampSize = 24;
  const std::string text = with_line_ends(mail.text(), "\r").append(formatting);
  return fmt::format("*start*\r{:05} {:05} {}\r{}", kStampSize + text.size(), kStampSize, flags,
                     text);
}

std::string laurel_file(const std::vector<Mail>& mails) {
  std::string file;
  for (const Mail& mail : mails) {
    file += laurel_entry(mail);
  }
  return file;
}

std::string tedit_formatting() {
  using namespace std::literals;
  return "\0\0\0\x1F\0\x0ATIMESROMAN\0\r\n\xA0\0\0\0\x40\0\x02\x7A\xB9"s;
}

std::string with_line_ends(std::string_view text, std::string_view line_end) {
  std::string changed;
  for (const char c : text) {
    changed += c == '\n' ? line_end : std::string_view(&c, 1);
  }
  return changed;
}

}  // namespace relicfs::builders
