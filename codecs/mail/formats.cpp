#include "codecs/mail/formats.h"

#include <array>

#include "codecs/mail/mailbox.h"
#include "codecs/mail/recognition.h"

namespace relicfs::mail {
namespace {

template <MailFormat Kind>
constexpr Format mail_format(std::string_view name, Placement placement = Placement::kInPlace) {
  return {.name = name,
          .recognise = [](const Input& input) { return is_mail_file(input, Kind); },
          .decode = [](const Input& input) { return open_mailbox(input, Kind); },
          .placement = placement};
}

constexpr auto kFormats = std::to_array<Format>({
    mail_format<MailFormat::kBabyl>("babyl"),
    mail_format<MailFormat::kTops20>("tops20-mail"),
    mail_format<MailFormat::kMbox>("mbox"),
    mail_format<MailFormat::kIts>("its-mail"),
    mail_format<MailFormat::kLaurel>("laurel", Placement::kBeside),
});

}  // namespace

std::span<const Format> formats() {
  return kFormats;
}

}  // namespace relicfs::mail
