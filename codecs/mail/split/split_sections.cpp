#include <algorithm>
#include <charconv>
#include <cstdint>

#include "codecs/mail/header/envelope.h"
#include "codecs/mail/mime/mime_text.h"
#include "codecs/mail/split/splitters.h"
#include "codecs/mail/text/lines.h"
#include "codecs/mail/text/mule.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

constexpr size_t kLongestOptions = size_t{32} << 10U;

Metadata::List split_labels(std::string_view list) {
  Metadata::List labels;
  while (!list.empty()) {
    const std::string_view label = list.substr(0, list.find_first_of(",\n"));
    list.remove_prefix(std::min(label.size() + 1, list.size()));
    if (!strip(label).empty()) {
      labels.emplace_back(strip(label));
    }
  }
  return labels;
}

// An option may be a bare name, and `Note` comes once for each of its lines.
Metadata::Table parse_options(std::string_view text) {
  Metadata::Table options;
  while (!text.empty()) {
    const std::string_view line = ascii::trim(take_line(text), kPadding);
    const size_t colon = std::min(line.find(':'), line.size());
    const std::string_view name = strip(line.substr(0, colon));
    const std::string_view value = strip(line.substr(std::min(colon + 1, line.size())));
    if (line.empty() || ascii::istarts_with(line, kBabylMark)) {
      continue;
    }
    const auto known = std::ranges::find(
        options, name, [](const auto& option) { return std::string_view(option.first); });
    if (known == options.end()) {
      options.emplace_back(name, value);
    } else {
      known->second.append("\n").append(value);
    }
  }
  return options;
}

void describe_options(std::string_view text, Metadata& metadata) {
  const std::optional<Conversion> mule = mule_to_utf8(text);
  Metadata::Table options = parse_options(mule ? mule->text : decode_text(text, "", "").text);
  Metadata::List labels;
  for (const auto& [name, value] : options) {
    int64_t version = 0;
    if (ascii::iequals(name, "Version") &&
        std::from_chars(value.data(), value.data() + value.size(), version).ec == std::errc()) {
      metadata.set("version", version);
    } else if (ascii::iequals(name, "Labels") || ascii::iequals(name, "Keywords")) {
      labels = split_labels(value);
    }
  }
  metadata.set("labels", std::move(labels));
  metadata.set("options", std::move(options));
}

class SectionSplitter {
 public:
  explicit SectionSplitter(Indexer& index)
      : index_(index), window_(index.window()), babyl_(index.format() == MailFormat::kBabyl) {}

  void split() {
    uint64_t position = babyl_ ? read_options() : 0;
    while (true) {
      window_.hold(position);
      const uint64_t start = start_of_section(position);
      if (start >= window_.size()) {
        return;
      }
      const uint64_t end = end_of_section(start);
      if (start < end && !add_section(start, end)) {
        return;
      }
      position = end + 1;
    }
  }

 private:
  // Gives where the messages begin: at the very start, if what is there is more than options.
  uint64_t read_options() {
    const uint64_t end = window_.find(kSectionEnd, 0);
    uint64_t start = 0;
    if (!holds_only_options(0, end)) {
      start = find_options_below_note(window_.view(0, kLongestOptions));
      if (start > end || !holds_only_options(start, end)) {
        return 0;
      }
      // It lacks nothing, so there is no warning.
      index_.add(start_of_section(0), start);
    }
    describe_options(window_.view(start, static_cast<size_t>(end - start)), index_.metadata());
    return end + 1;
  }

  bool holds_only_options(uint64_t start, uint64_t end) {
    const std::string_view text =
        window_.view(start, std::min<uint64_t>(end - start, kLongestOptions));
    const std::string_view first = ascii::trim_left(text, kPadding);
    return end - start <= kLongestOptions && find_line(text, kEoohLine) == kNowhere &&
           find_line(text, kFromMark) == kNowhere &&
           (ascii::istarts_with(first, kBabylMark) || ascii::istarts_with(first, "Version:"));
  }

  // Past the padding, but before the indentation of the first line.
  uint64_t start_of_section(uint64_t position) {
    const uint64_t text = window_.skip(kPadding, position);
    const bool empty = text == window_.size() || window_.view(text, 1).front() == kSectionEnd;
    return empty ? text : window_.trim(" \t", position, text);
  }

  uint64_t end_of_section(uint64_t start) {
    uint64_t end = window_.find(kSectionEnd, start);
    while (end > start && end < window_.size() && !ends_section(end)) {
      end = window_.find(kSectionEnd, end + 1);
    }
    return end;
  }

  // In the middle of a line the character is text, unless the file plainly goes on as it should.
  bool ends_section(uint64_t position) {
    constexpr size_t kEnoughOfHeader = 1024;
    if (window_.view(position - 1, 1) == "\n") {
      return true;
    }
    const std::string_view next = window_.view(position + 1, kEnoughOfHeader);
    const std::string_view text = ascii::trim_left(next, kPadding);
    if (text.empty()) {
      return next.size() < kEnoughOfHeader;
    }
    return babyl_ ? begins_babyl_section(next) : date_of_mail_header(text).has_value();
  }

  bool add_section(uint64_t start, uint64_t end) {
    const std::string_view head = window_.view(
        start, static_cast<size_t>(std::min<uint64_t>(end - start, Labels::kLongestStatusLine)));
    // Files that were joined end to end have further options, which say nothing of the mail.
    const bool more_options = babyl_ && ascii::istarts_with(head, kBabylMark);
    if (babyl_ && parse_from_line(head)) {
      return split_mbox(index_, start, end);
    }
    const bool unlabelled = babyl_ && !Labels::is_status_line(first_line(head));
    if (more_options && holds_only_options(start, end)) {
      return true;
    }
    const bool unended = end == window_.size();
    if (!index_.add(start, unended ? window_.trim_filler(start, end) : end)) {
      return false;
    }
    if (unlabelled) {
      index_.warn(start,
                  "it has no status line, so its start may be lost; all of its text is shown");
    }
    if (unended) {
      index_.warn(end, "the file ends without a control-underscore, so it may be cut short");
    }
    return true;
  }

  Indexer& index_;
  Window& window_;
  bool babyl_;
};

}  // namespace

void split_sections(Indexer& index) {
  SectionSplitter(index).split();
}

bool begins_babyl_section(std::string_view text) {
  return text.starts_with('\f') &&
         Labels::is_status_line(first_line(ascii::trim_left(text, kPadding)));
}

size_t find_options_below_note(std::string_view head) {
  const size_t end = head.find(kSectionEnd);
  if (end == kNowhere || !begins_babyl_section(head.substr(end + 1))) {
    return kNowhere;
  }
  size_t options = kNowhere;
  for (std::string_view lines = head.substr(0, end); !lines.empty();) {
    const std::string_view line = take_line(lines);
    options = ascii::istarts_with(line, kBabylMark) ? position_in(head, line) : options;
  }
  return options;
}

}  // namespace relicfs::mail
