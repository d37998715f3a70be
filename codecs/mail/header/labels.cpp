#include "codecs/mail/header/labels.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::mail {
namespace {

constexpr size_t kVersion4StatusSize = 5;

struct LabelBit {
  unsigned bit;
  std::string_view label;
};

constexpr unsigned kVersion4Seen = 2;
constexpr auto kVersion4Bits =
    std::to_array<LabelBit>({{04, "bad-header"}, {010, "answered"}, {020, "filed"}});
constexpr unsigned kTops20Seen = 1;
constexpr auto kTops20Bits =
    std::to_array<LabelBit>({{02, "deleted"}, {04, "flagged"}, {010, "answered"}});
constexpr unsigned kMozillaSeen = 1;
constexpr auto kMozillaBits = std::to_array<LabelBit>(
    {{0x2, "answered"}, {0x4, "flagged"}, {0x8, "deleted"}, {0x1000, "forwarded"}});

// By position in X-RMAIL-ATTRIBUTES, where a hyphen means "not".
constexpr std::array<std::string_view, 8> kRmailAttributes = {
    "answered", "deleted", "edited", "filed", "retried", "forwarded", "unseen", "resent"};

unsigned bits_of(std::string_view digits, int base) {
  unsigned bits = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), bits, base);
  return bits;
}

// `D` or `1`, four octal digits, then `{label}` items.
bool is_version4_line(std::string_view line) {
  if (line.size() < kVersion4StatusSize || (line[0] != 'D' && line[0] != '1' && line[0] != '0')) {
    return false;
  }
  const std::string_view labels = strip(line.substr(kVersion4StatusSize));
  return line.substr(1, kVersion4StatusSize - 1).find_first_not_of("01234567") == kNowhere &&
         (labels.empty() || labels.starts_with('{'));
}

}  // namespace

bool Labels::is_status_line(std::string_view line) {
  line = strip(line);
  const bool version5 = (line.starts_with("0,") || line.starts_with("1,")) &&
                        (line.ends_with(',') || line.find(",,") != kNowhere);
  return line.size() <= kLongestStatusLine && (version5 || is_version4_line(line));
}

void Labels::read_status_line(std::string_view line) {
  line = strip(line);
  if (is_version4_line(line)) {
    read_version4_line(line);
    return;
  }
  // The digit says whether the header was reformed, and real files show it to be unreliable.
  flags_.seen = true;
  add_list(line.substr(1), ",");
}

void Labels::read_version4_line(std::string_view line) {
  const unsigned bits = bits_of(line.substr(1, kVersion4StatusSize - 1), 8);
  flags_.deleted = line.front() == 'D';
  flags_.seen = (bits & kVersion4Seen) != 0;
  for (const auto& [bit, label] : kVersion4Bits) {
    add((bits & bit) != 0 ? label : "");
  }
  add_list(line.substr(kVersion4StatusSize), "{}");
}

void Labels::read_tops20_bits(uint64_t bits) {
  flags_.seen = (bits & kTops20Seen) != 0;
  for (const auto& [bit, label] : kTops20Bits) {
    add((bits & bit) != 0 ? label : "");
  }
  // The word's top 30 bits are keywords, whose names the owner kept in another file.
  constexpr unsigned kWordBits = 36;
  constexpr unsigned kSystemBits = 6;
  for (unsigned number = 0; (bits >> kSystemBits) != 0 && number < kWordBits - kSystemBits;
       ++number) {
    if (((bits >> (kWordBits - 1 - number)) & 1U) != 0) {
      add_keyword("keyword-" + std::to_string(number));
    }
  }
}

void Labels::read_laurel_stamp(const LaurelStamp& stamp) {
  flags_.seen = stamp.seen;
  flags_.deleted = stamp.deleted;
  if (!is_space(stamp.mark)) {
    // A comma would end the keyword.
    add_keyword("mark-" + (stamp.mark == ',' ? "comma" : std::string(1, stamp.mark)));
  }
}

void Labels::read_mbox_fields(const Header& header) {
  const auto has_letter = [&](FieldKind kind, char letter) {
    const std::string_view letters = header.value(kind);
    return letters.find(letter) != kNowhere && std::ranges::none_of(letters, ascii::is_lower);
  };
  const unsigned mozilla = bits_of(header.value(FieldKind::kMozillaStatus), 16);
  flags_.seen = has_letter(FieldKind::kStatus, 'R') || (mozilla & kMozillaSeen) != 0;
  flags_.answered = has_letter(FieldKind::kXStatus, 'A');
  flags_.flagged = has_letter(FieldKind::kXStatus, 'F');
  flags_.deleted = has_letter(FieldKind::kXStatus, 'D');
  for (const auto& [bit, label] : kMozillaBits) {
    add((mozilla & bit) != 0 ? label : "");
  }
  const std::string_view keywords = header.value(FieldKind::kXKeywords);
  add_list(keywords, keywords.find(',') == kNowhere ? " \t\n" : ",\n");
}

void Labels::read_rmail_fields(const Header& header) {
  const std::string_view attributes =
      header.value(FieldKind::kRmailAttributes).substr(0, kRmailAttributes.size());
  flags_.seen |= !attributes.empty();
  for (size_t at = 0; at < attributes.size(); ++at) {
    add(attributes[at] != '-' ? kRmailAttributes[at] : "");
  }
  add_list(header.value(FieldKind::kRmailKeywords), ",\n");
}

void Labels::add_list(std::string_view labels, std::string_view separators) {
  // The field itself is kept, so a longer list loses nothing.
  labels = labels.substr(0, kLongestStatusLine);
  while (!labels.empty()) {
    const std::string_view label = labels.substr(0, labels.find_first_of(separators));
    labels.remove_prefix(std::min(label.size() + 1, labels.size()));
    add(strip(label));
  }
}

void Labels::add(std::string_view label) {
  const auto is = [&](std::string_view name) { return ascii::iequals(label, name); };
  // "recent" describes a session that ended long ago.
  if (label.empty() || is("recent")) {
    return;
  }
  if (is("unseen")) {
    flags_.seen = false;
  } else if (is("answered")) {
    flags_.answered = true;
  } else if (is("deleted")) {
    flags_.deleted = true;
  } else if (is("flagged")) {
    flags_.flagged = true;
  } else {
    flags_.forwarded |= is("forwarded") || is("resent") || is("redistributed") || is("$Forwarded");
    add_keyword(label);
  }
}

void Labels::add_keyword(std::string_view keyword) {
  const std::string item = ' ' + utf8::printable(keyword) + ',';
  // A repeat is harmless, so a list longer than any real one is not searched to its end.
  constexpr size_t kSearched = 128;
  const std::string_view earlier = std::string_view(keywords_).substr(0, kSearched);
  if (!earlier.starts_with(item) && earlier.find(',' + item) == kNowhere) {
    keywords_ += item;
  }
}

void Labels::append_fields(std::string& out) const {
  out += flags_.seen ? "Status: RO\n" : "Status: O\n";
  if (flags_.answered || flags_.flagged || flags_.deleted) {
    out += "X-Status: ";
    out += flags_.answered ? "A" : "";
    out += flags_.flagged ? "F" : "";
    out += flags_.deleted ? "D\n" : "\n";
  }
  if (!keywords_.empty()) {
    (out += "X-Keywords:") += keywords_;
    out.back() = '\n';
  }
}

}  // namespace relicfs::mail
