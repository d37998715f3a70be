#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "codecs/mail/header/envelope.h"
#include "codecs/mail/split/splitters.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

// Where, in the text before a comma, a date of the form dd-Mmm-yy begins.
size_t start_of_tops20_date(std::string_view text) {
  constexpr size_t kMonthAndHyphens = 5;
  for (size_t end = text.size(); end > kMonthAndHyphens; --end) {
    const size_t hyphen = end - kMonthAndHyphens;
    if (text[hyphen] == '-' && text[end - 1] == '-' && ascii::is_digit(text[hyphen - 1]) &&
        ascii::is_letter(text[hyphen + 1])) {
      const bool wide =
          hyphen > 1 && (ascii::is_digit(text[hyphen - 2]) || text[hyphen - 2] == ' ');
      return hyphen - (wide ? 2 : 1);
    }
  }
  return kNowhere;
}

// Lengths count CRLF, which most copies have lost, and are sometimes simply wrong. So messages
// are found by their first lines, and a length only decides between such lines.
class Tops20Splitter {
 public:
  explicit Tops20Splitter(Indexer& index)
      : index_(index), window_(index.window()), search_left_(window_.size() * 2) {}

  void split() {
    const uint64_t start = window_.skip(kPadding, 0);
    Mark mark = next_line_mark(next_mark(start));
    if (start < mark.start && index_.add(start, mark.start)) {
      index_.warn(start, "it has no line with a date and length; all of its text is shown");
    }
    while (mark.start < window_.size()) {
      window_.hold(mark.start);
      const Mark first = next_mark(mark.body);
      const std::optional<Mark> measured = mark_at_length(mark, first);
      const Mark next = measured ? *measured : next_line_mark(first);
      if (!index_.add(mark.start, window_.trim(kFiller, mark.body, next.start))) {
        return;
      }
      if (!measured) {
        index_.warn(
            mark.start,
            fmt::format("its stated length, {}, is wrong; it is shown up to {}", mark.length,
                        next.start < window_.size() ? "the next message" : "the file's end"));
      }
      mark = next;
    }
  }

 private:
  static constexpr uint64_t kLeastStep = 32;

  // A line that may begin a message, or the end of the file.
  struct Mark {
    uint64_t start = 0;
    uint64_t body = 0;
    uint64_t length = 0;
    bool starts_line = true;
  };

  Mark next_mark(uint64_t from) {
    for (uint64_t at = window_.find(';', from); at < window_.size();
         at = window_.find(';', at + 1)) {
      if (const std::optional<Mark> mark = mark_around(from, at)) {
        return *mark;
      }
    }
    return {.start = window_.size()};
  }

  Mark next_line_mark(Mark mark) {
    while (!mark.starts_line) {
      mark = next_mark(mark.body);
    }
    return mark;
  }

  std::optional<Mark> mark_around(uint64_t from, uint64_t semicolon) {
    constexpr size_t kLongestStart = 50;
    constexpr size_t kLongestEnd = 20;
    const size_t before = std::min<uint64_t>(semicolon - from, kLongestStart);
    const std::string_view text = window_.view(semicolon - before, before + kLongestEnd);
    const std::string_view flags = text.substr(before + 1, Tops20Line::kFlagDigits);
    if (flags.empty() || !std::ranges::all_of(flags, ascii::is_digit)) {
      return std::nullopt;
    }
    const size_t start = start_of_tops20_date(text.substr(0, before));
    const size_t end = text.find('\n', before);
    const auto line =
        start < end && end != kNowhere ? parse_tops20_line(text.substr(start)) : std::nullopt;
    if (!line || text.find('\n', start) != end) {
      return std::nullopt;
    }
    return Mark{.start = semicolon - before + start,
                .body = semicolon - before + end + 1,
                .length = line->length,
                .starts_line = start == 0 || text[start - 1] == '\n' ||
                               kFiller.find(text[start - 1]) != kNowhere};
  }

  // The mark at which the message's stated length ends, give or take padding.
  std::optional<Mark> mark_at_length(const Mark& message, Mark next) {
    uint64_t counted = message.body;
    uint64_t line_feeds = 0;
    while (true) {
      const uint64_t text_end = window_.trim(kPadding, counted, next.start);
      const uint64_t padding = next.start - text_end;
      const uint64_t shortest = text_end - message.body;
      const auto fits = [&](uint64_t least, uint64_t slack) {
        return message.length >= least && message.length <= least + slack;
      };
      if (fits(shortest, padding)) {
        return next;
      }
      line_feeds += window_.count('\n', counted, text_end);
      counted = text_end;
      if (fits(shortest + line_feeds, 2 * padding)) {
        return next;
      }
      if (shortest > message.length || next.start == window_.size() || search_left_ == 0) {
        return std::nullopt;
      }
      const uint64_t searched_from = next.body;
      next = next_mark(searched_from);
      search_left_ -= std::min(search_left_, next.start - searched_from + kLeastStep);
    }
  }

  Indexer& index_;
  Window& window_;
  // Bounds the looking ahead, which a file of wrong lengths would make quadratic.
  uint64_t search_left_;
};

}  // namespace

void split_tops20(Indexer& index) {
  Tops20Splitter(index).split();
}

}  // namespace relicfs::mail
