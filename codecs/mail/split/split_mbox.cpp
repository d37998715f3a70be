#include <algorithm>
#include <charconv>

#include "codecs/mail/header/envelope.h"
#include "codecs/mail/split/splitters.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

class MboxSplitter {
 public:
  MboxSplitter(Indexer& index, uint64_t limit)
      : index_(index), window_(index.window()), limit_(limit) {}

  bool split(uint64_t start) {
    start = window_.skip(kPadding, start);
    bool enveloped = parse_from_line(window_.view(start, kLongestEnvelopeLine)).has_value();
    while (start < limit_) {
      window_.hold(start);
      const uint64_t next = end_of_entry(start);
      if (!index_.add(start, end_of_message(start, next))) {
        return false;
      }
      if (!enveloped) {
        index_.warn(start, "it has no From line; all of its text is shown");
      }
      enveloped = true;
      start = next;
    }
    return true;
  }

 private:
  uint64_t end_of_entry(uint64_t start) {
    uint64_t next = start;
    do {
      next = window_.find_line(kFromMark, next + 1, limit_);
    } while (next < limit_ && !begins_entry(next));
    return next < limit_ ? std::max(next, end_by_content_length(start, next)) : limit_;
  }

  // Not every writer quotes From lines or leaves a blank line, so one of two signs must do.
  bool begins_entry(uint64_t position) {
    const bool after_blank = blank_line_before(0, position) > 0;
    std::string_view text = window_.view(position, kLongestEnvelopeLine + kLongestEnvelopeLine);
    return parse_from_line(take_line(text)) && (after_blank || !field_name(text).empty());
  }

  // Writers that give a Content-Length leave From lines unquoted. It is believed only where it
  // leads to the end of an entry; otherwise this gives 0.
  uint64_t end_by_content_length(uint64_t start, uint64_t first_from_line) {
    constexpr std::string_view kName = "Content-Length:";
    constexpr size_t kHeaderSearched = size_t{16} << 10U;
    const std::string_view text =
        window_.view(start, std::min<uint64_t>(first_from_line - start, kHeaderSearched));
    const size_t field = find_line(text, kName);
    if (field == kNowhere) {
      return 0;
    }
    const size_t blank = std::min(find_line(text, "\n"), find_line(text, "\r\n"));
    if (blank == kNowhere || blank < field) {
      return 0;
    }
    const std::string_view digits = strip(first_line(text.substr(field + kName.size())));
    uint64_t length = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), length);
    const uint64_t body = start + text.find('\n', blank) + 1;
    if (length > limit_ - body || body + length <= first_from_line) {
      return 0;
    }
    const std::string after = window_.peek(body + length, kLongestEnvelopeLine);
    const std::string_view next = ascii::trim_left(after, "\r\n");
    const uint64_t end = std::min(body + length + after.size() - next.size(), limit_);
    return end == limit_ || parse_from_line(next) ? end : 0;
  }

  uint64_t end_of_message(uint64_t start, uint64_t end) {
    if (end == limit_) {
      end = window_.trim(kFiller, start, end);
    }
    return end - blank_line_before(start, end);
  }

  // Its length, or 0 if there is none after `start`.
  size_t blank_line_before(uint64_t start, uint64_t position) {
    const size_t length = std::min<uint64_t>(position - start, 3);
    const std::string_view text = window_.view(position - length, length);
    if (text.ends_with("\n\n")) {
      return 1;
    }
    return text.ends_with("\n\r\n") ? 2 : 0;
  }

  Indexer& index_;
  Window& window_;
  uint64_t limit_;
};

}  // namespace

bool split_mbox(Indexer& index, uint64_t start, uint64_t end) {
  return MboxSplitter(index, end).split(start);
}

}  // namespace relicfs::mail
