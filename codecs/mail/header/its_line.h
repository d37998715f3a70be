#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "codecs/mail/header/date.h"

namespace relicfs::mail {

// The header that ITS gave to local mail: `USER@HOST mm/dd/yy hh:mm:ss Re: subject`.
struct ItsLine {
  // As a list of addresses: `AL and BO@HOST` names two people at that host.
  std::string authors() const;

  std::string_view sender;
  MailDate date;
  std::string_view subject;
  std::string_view recipients;
};

std::optional<ItsLine> parse_its_line(std::string_view line);

}  // namespace relicfs::mail
