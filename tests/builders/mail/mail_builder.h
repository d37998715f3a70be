#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace relicfs::builders {

struct Mail {
  // Whole lines, without the blank one that ends them.
  std::string header;
  std::string body;
  // Babyl's status line.
  std::string status = "0,,";
  // If not empty, a Babyl section is reformed: `header` goes above EOOH and this below it.
  std::string visible_header;

  std::string text() const { return header + "\n" + body; }
};

std::string babyl_options(int version = 5);
std::string babyl_section(const Mail& mail);
std::string babyl_file(const std::vector<Mail>& mails, int version = 5);

std::string its_file(const std::vector<Mail>& mails);

// With LF line ends and a length that counts CRLF, as most copies have.
std::string tops20_entry(const Mail& mail, unsigned flags = 1);
std::string tops20_file(const std::vector<Mail>& mails);

std::string mbox_entry(const Mail& mail);
std::string mbox_file(const std::vector<Mail>& mails);

// With CR line ends; `formatting` follows the text as it is.
std::string laurel_entry(const Mail& mail, std::string_view flags = "US ",
                         std::string_view formatting = "");
std::string laurel_file(const std::vector<Mail>& mails);
// Made-up tables that begin and end as those of TEdit do.
std::string tedit_formatting();

std::string with_line_ends(std::string_view text, std::string_view line_end);

}  // namespace relicfs::builders
