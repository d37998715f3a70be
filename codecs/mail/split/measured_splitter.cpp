#include "codecs/mail/split/measured_splitter.h"

#include <fmt/format.h>

#include <algorithm>

namespace relicfs::mail {

void MeasuredSplitter::split() {
  const uint64_t start = window_.skip(kPadding, 0);
  Mark mark = next_certain_mark(next_mark(start));
  if (start < mark.start && index_.add(start, mark.start)) {
    index_.warn(
        start,
        "it has no line with its length, so its start may be lost; all of its text is shown");
  }
  while (mark.start < window_.size()) {
    window_.hold(mark.start);
    const Mark first = next_mark(mark.body);
    const std::optional<Mark> measured = mark_at_length(mark, first);
    const Mark next = measured ? *measured : next_certain_mark(first);
    if (!index_.add(mark.start, window_.trim_filler(mark.body, next.start))) {
      return;
    }
    if (!measured) {
      warn_of_length(mark, next);
    }
    mark = next;
  }
}

MeasuredSplitter::Mark MeasuredSplitter::next_mark(uint64_t from) {
  return find_mark(window_, from).value_or(Mark{.start = window_.size()});
}

MeasuredSplitter::Mark MeasuredSplitter::next_certain_mark(Mark mark) {
  while (!mark.is_certain) {
    mark = next_mark(mark.body);
  }
  return mark;
}

// The mark at which the message's stated length ends, give or take padding.
std::optional<MeasuredSplitter::Mark> MeasuredSplitter::mark_at_length(const Mark& message,
                                                                       Mark next) {
  constexpr uint64_t kLeastStep = 32;
  const auto fits = [&](uint64_t least, uint64_t slack) {
    return message.length >= least && message.length <= least + slack;
  };
  uint64_t counted = message.counted_from;
  uint64_t line_feeds = 0;
  while (true) {
    const uint64_t text_end = window_.trim(kPadding, counted, next.start);
    const uint64_t padding = next.start - text_end;
    const uint64_t stored = text_end - message.counted_from;
    if (fits(stored, padding)) {
      return next;
    }
    line_feeds += message.line_end_correction == 0 ? 0 : window_.count('\n', counted, text_end);
    counted = text_end;
    const uint64_t corrected =
        message.line_end_correction > 0 ? stored + line_feeds : stored - line_feeds;
    if (fits(corrected, message.line_end_correction > 0 ? 2 * padding : padding)) {
      return next;
    }
    if (std::min(stored, corrected) > message.length || next.start == window_.size() ||
        search_left_ == 0) {
      return std::nullopt;
    }
    const uint64_t searched_from = next.body;
    next = next_mark(searched_from);
    search_left_ -= std::min(search_left_, next.start - searched_from + kLeastStep);
  }
}

void MeasuredSplitter::warn_of_length(const Mark& message, const Mark& next) {
  index_.warn(message.start,
              fmt::format("its stated length, {}, is wrong, so it may be cut short or hold more "
                          "than one message; it is shown up to {}",
                          message.length,
                          next.start < window_.size() ? "the next message" : "the file's end"));
}

}  // namespace relicfs::mail
