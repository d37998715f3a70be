#include <algorithm>
#include <charconv>
#include <cstdint>
#include <optional>

#include "codecs/mail/header/envelope.h"
#include "codecs/mail/split/splitters.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

constexpr size_t kHeaderSearched = size_t{16} << 10U;

class MboxSplitter {
 public:
  MboxSplitter(Indexer& index, uint64_t limit)
      : index_(index), window_(index.window()), limit_(limit) {}

  bool split(uint64_t start) {
    start = window_.skip(kPadding, start);
    bool enveloped = parse_from_line(window_.view(start, kEnvelopeContext)).has_value();
    while (start < limit_) {
      window_.hold(start);
      doubtful_line_.reset();
      const uint64_t next = end_of_entry(start);
      if (!index_.add(start, end_of_message(start, next))) {
        return false;
      }
      if (!enveloped) {
        index_.warn(start,
                    "it has no From line, so its start may be lost; all of its text is shown");
      }
      if (doubtful_line_) {
        index_.warn(*doubtful_line_, kHoldsAnotherMessage);
      }
      enveloped = true;
      start = next;
    }
    return true;
  }

 private:
  enum class Verdict { kText, kDoubtful, kSeparator };

  uint64_t end_of_entry(uint64_t start) {
    uint64_t next = window_.find_word(kFromWord, start + 1, limit_);
    for (; next < limit_; next = window_.find_word(kFromWord, next + 1, limit_)) {
      const Verdict verdict = judge(start, next);
      if (verdict == Verdict::kSeparator) {
        break;
      }
      if (verdict == Verdict::kDoubtful && !doubtful_line_) {
        doubtful_line_ = next;
      }
    }
    if (next == limit_ && !doubtful_line_) {
      return next;
    }
    const uint64_t measured = end_by_content_length(start, doubtful_line_.value_or(next));
    if (measured == 0) {
      return next;
    }
    doubtful_line_.reset();
    return measured;
  }

  // Of a "From" at `position`, in the entry that begins at `start`.
  Verdict judge(uint64_t start, uint64_t position) {
    const std::string_view around = window_.view(position - 1, 1 + kEnvelopeContext);
    const char before = around.front();
    std::string_view text = around.substr(1);
    if (text.starts_with("From:") || before == '>' || ascii::is_blank(before)) {
      return Verdict::kText;
    }
    const std::optional<FromLine> line = parse_from_line(text);
    if (!line) {
      return Verdict::kText;
    }
    take_line(text);
    const bool field_follows = !field_name(text).empty();
    // Files that were joined keep their padding, and one that was cut lacks its last line end.
    if (before != '\n' && kFiller.find(before) == kNowhere) {
      return line->date && date_of_mail_header(text) ? Verdict::kDoubtful : Verdict::kText;
    }
    const bool set_off = before != '\n' || blank_line_before(start, position) > 0;
    switch (line->shape) {
      // Not every writer quotes From lines or leaves a blank line, so one of two signs must do.
      case FromLine::Shape::kClassic:
        return set_off || field_follows ? Verdict::kSeparator : Verdict::kText;
      case FromLine::Shape::kLoose:
        if (set_off) {
          return Verdict::kSeparator;
        }
        break;
      case FromLine::Shape::kSentence:
        break;
    }
    if (is_in_header(start, position)) {
      return Verdict::kText;
    }
    const bool looks_like_prose =
        line->shape == FromLine::Shape::kSentence || (!line->date && has_words(position));
    return looks_like_prose ? Verdict::kDoubtful : Verdict::kSeparator;
  }

  bool has_words(uint64_t from_line) {
    std::string_view line = first_line(window_.view(from_line, kLongestEnvelopeLine));
    take_word(line);
    const std::string_view word = take_word(line);
    return !strip(line).empty() || (!word.empty() && std::ranges::all_of(word, ascii::is_letter));
  }

  // There a line may lack the colon of a From field, or be a relay's envelope.
  bool is_in_header(uint64_t start, uint64_t position) {
    if (position - start > kHeaderSearched) {
      return false;
    }
    std::string_view lines = window_.view(start, static_cast<size_t>(position - start));
    while (!lines.empty()) {
      if (strip(take_line(lines)).empty()) {
        return false;
      }
    }
    return true;
  }

  // Writers that give a Content-Length leave From lines unquoted. It is believed only where it
  // leads to the end of an entry; otherwise this gives 0.
  uint64_t end_by_content_length(uint64_t start, uint64_t first_from_line) {
    constexpr std::string_view kName = "Content-Length:";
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
    const std::string after = window_.peek(body + length, kEnvelopeContext);
    const std::string_view next = ascii::trim_left(after, kPadding);
    const uint64_t end = std::min(body + length + after.size() - next.size(), limit_);
    return end == limit_ || parse_from_line(next) ? end : 0;
  }

  uint64_t end_of_message(uint64_t start, uint64_t end) {
    end = window_.trim_filler(start, end);
    return end - blank_line_before(start, end);
  }

  // Its length, or 0 if there is none after `start`.
  size_t blank_line_before(uint64_t start, uint64_t position) {
    constexpr std::string_view kLineEnd{"\0\r", 2};
    const auto length =
        static_cast<size_t>(std::min<uint64_t>(position - start, 2 + kLineEnd.size()));
    const std::string_view text = window_.view(position - length, length);
    if (!text.ends_with('\n')) {
      return 0;
    }
    const std::string_view before = ascii::trim_right(text.substr(0, length - 1), kLineEnd);
    return before.ends_with('\n') ? length - before.size() : 0;
  }

  Indexer& index_;
  Window& window_;
  uint64_t limit_;
  // The first in the entry in hand that may be a From line, but is not taken for one.
  std::optional<uint64_t> doubtful_line_;
};

}  // namespace

bool split_mbox(Indexer& index, uint64_t start, uint64_t end) {
  return MboxSplitter(index, end).split(start);
}

}  // namespace relicfs::mail
