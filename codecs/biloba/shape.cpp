#include "codecs/biloba/shape.h"

#include <algorithm>
#include <array>
#include <utility>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::biloba {
namespace {

constexpr size_t kNowhere = std::string_view::npos;
constexpr std::string_view kTypedMark = "''";
constexpr std::string_view kLinkArrow = "]>>";
constexpr std::string_view kSentencePunctuation = ".,;:!?";
// Bounds on look-ahead, which keep the passes linear.
constexpr size_t kLongestAbbreviation = 40;
constexpr size_t kLongestLongForm = 400;
constexpr size_t kLongestCitation = 100;

bool is_one_of(char c, std::string_view set) {
  return std::ranges::find(set, c) != set.end();
}

// Outside ASCII, a character counts as a letter or, like curly quotes and dashes, as a quote.
char stand_in_for(char32_t character) {
  const bool is_punctuation =
      (character >= 0xA0 && character <= 0xBF) || (character >= 0x2000 && character <= 0x206F);
  return is_punctuation ? '"' : 'x';
}

bool may_precede_opener(char c) {
  return is_one_of(c, " ([{<\"'") || c == kLinkStart || c == kNoteStart || c == kEmDash;
}

bool may_follow_closer(char c) {
  return !ascii::is_alnum(c) && c != kLiteral;
}

}  // namespace

Shape::Shape(std::string_view text) : text_(text), shape_(text) {
  claim_escapes();
  claim_typed_text();
  claim_links();
  claim_urls();
  claim_parentheses();
  claim_citations_and_dashes();
  claim_spans(0);
}

void Shape::claim(Range range, Claim as) {
  for (size_t index = range.start; index < range.end; ++index) {
    shape_[index] = shape_[index] == kBackslash ? kBackslash : as;
  }
}

size_t Shape::run_end(size_t start) const {
  return std::min(shape_.find_first_not_of(shape_[start], start), shape_.size());
}

size_t Shape::word_end(size_t start) const {
  size_t end = start;
  while (ascii::is_alnum(at(end)) ||
         (end > start && is_one_of(at(end), ".&") && ascii::is_alnum(at(end + 1)))) {
    ++end;
  }
  return end;
}

// An address runs to the next blank, less what belongs to the sentence around it.
size_t Shape::address_end(size_t start, std::string_view trailing) const {
  size_t end = std::min(shape_.find(' ', start), shape_.size());
  const std::string_view all = claims().substr(start, end - start);
  ptrdiff_t unbalanced = std::ranges::count(all, ')') - std::ranges::count(all, '(');
  for (; end > start; --end) {
    if (before(end) == ')' && unbalanced > 0) {
      --unbalanced;
    } else if (!is_one_of(before(end), trailing)) {
      break;
    }
  }
  return end;
}

void Shape::claim_escapes() {
  for (std::string_view rest = text_; !rest.empty();) {
    size_t index = text_.size() - rest.size();
    if (rest[0] != '\\' && static_cast<unsigned char>(rest[0]) < 0x80) {
      shape_[index] = rest[0] == '\t' ? ' ' : rest[0];
      rest.remove_prefix(1);
      continue;
    }
    const bool is_escape = rest[0] == '\\' && rest.size() > 1;
    if (is_escape) {
      shape_[index++] = kBackslash;
      rest.remove_prefix(1);
    }
    const char stand_in = stand_in_for(utf8::take(rest));
    const size_t length = text_.size() - rest.size() - index;
    shape_.replace(index, length, length, is_escape ? char{kLiteral} : stand_in);
  }
}

void Shape::claim_typed_text() {
  for (size_t open = 0; (open = shape_.find(kTypedMark, open)) != kNowhere;) {
    const size_t start = open + kTypedMark.size();
    if (at(start) == ' ' ||
        !(may_precede_opener(before(open)) || is_one_of(before(open), "*/~_-"))) {
      open = run_end(open);
      continue;
    }
    size_t close = shape_.find(kTypedMark, std::max(start + 1, run_end(open)));
    while (close != kNowhere && (before(close) == ' ' || !may_follow_closer(at(run_end(close))))) {
      close = shape_.find(kTypedMark, run_end(close));
    }
    if (close == kNowhere) {
      return;
    }
    // Further apostrophes at either end are part of what is typed.
    const size_t end = run_end(close);
    claim({open, end}, kHidden);
    claim({start, end - kTypedMark.size()}, kTyped);
    open = end;
  }
}

void Shape::claim_links() {
  std::vector<size_t> brackets;
  for (size_t index = 0; index < shape_.size(); ++index) {
    if (shape_[index] == '[') {
      brackets.push_back(index);
    }
    if (shape_[index] != ']' || brackets.empty()) {
      continue;
    }
    const size_t open = brackets.back();
    brackets.pop_back();
    if (!claims().substr(index).starts_with(kLinkArrow)) {
      continue;
    }
    const size_t start = index + kLinkArrow.size();
    const size_t end = address_end(start, kSentencePunctuation);
    if (end > start) {
      std::string& target = targets_.emplace_back();
      for (size_t next = start; next < end; ++next) {
        target.append(shape_[next] == kBackslash ? 0 : 1, text_[next]);
      }
      claim({index, end}, kHidden);
      shape_[open] = kLinkStart;
      shape_[index] = kLinkEnd;
      brackets.clear();
    }
  }
}

void Shape::claim_urls() {
  for (size_t colon = 0; (colon = shape_.find("://", colon)) != kNowhere;) {
    if (!ascii::is_letter(before(colon))) {
      ++colon;
      continue;
    }
    // An asterisk at the end closes a span, and a label may be a URL itself.
    const size_t end = std::max(address_end(colon, ".,;:!?*"), colon + 1);
    for (; colon < end; ++colon) {
      shape_[colon] = shape_[colon] > ' ' ? char{kLiteral} : shape_[colon];
    }
  }
}

void Shape::claim_parentheses() {
  std::vector<size_t> opens;
  // A pair lies wholly inside a link's label, or wholly outside it.
  size_t opens_outside_link = 0;
  std::vector<Range> notes;
  Range previous;
  for (size_t index = 0; index < shape_.size(); ++index) {
    const char c = shape_[index];
    if (c == '(') {
      opens.push_back(index);
    } else if (c == kLinkStart) {
      opens_outside_link = opens.size();
    } else if (c == kLinkEnd) {
      opens.resize(std::exchange(opens_outside_link, 0));
    } else if (c == ')' && opens.size() > opens_outside_link) {
      const size_t open = opens.back();
      opens.pop_back();
      if (before(open) == '^' && before(open - 1) != ' ' && index > open + 1) {
        // A footnote has no footnotes of its own.
        while (!notes.empty() && notes.back().start > open) {
          notes.pop_back();
        }
        notes.push_back({open, index});
      } else if (previous.start == open + 1 && previous.end + 1 == index) {
        claim_long_form(open, index);
      }
      previous = {open, index};
    }
  }
  for (const Range& note : notes) {
    shape_[note.start - 1] = kHidden;
    shape_[note.start] = kNoteStart;
    shape_[note.end] = kNoteEnd;
  }
  std::ranges::sort(long_forms_, {}, [](const LongForm& form) { return form.text.start; });
}

void Shape::claim_long_form(size_t open, size_t close) {
  const Range text{open + 2, close - 1};
  if (open == 0 || before(open) != ' ' || text.start == text.end ||
      text.end - text.start > kLongestLongForm) {
    return;
  }
  const size_t reach = std::min(open - 1, kLongestAbbreviation);
  const size_t first = open - 1 - reach;
  // The abbreviation may end in a full stop, and may be marked up.
  const size_t end = first + ascii::trim_right(claims().substr(first, reach), ".*/~_").size();
  size_t start = end;
  while (start > first && (ascii::is_alnum(before(start)) || is_one_of(before(start), ".&"))) {
    --start;
  }
  const std::string_view word = ascii::trim_left(claims().substr(start, end - start), ".&");
  if (std::ranges::any_of(word, ascii::is_letter)) {
    long_forms_.push_back({{end - word.size(), end}, text});
    shape_[open] = kLongFormStart;
    shape_[close] = kHidden;
  }
}

void Shape::claim_citations_and_dashes() {
  for (size_t index = 0; index < shape_.size(); ++index) {
    if (shape_[index] == '^' && at(index + 1) == '[' && before(index) != ' ') {
      const std::string_view rest = claims().substr(index + 2, kLongestCitation);
      const size_t length = rest.find_first_of("[] ");
      if (length != kNowhere && length > 0 && rest[length] == ']') {
        shape_[index] = kHidden;
      }
    } else if (shape_[index] == '-') {
      const size_t end = run_end(index);
      if (end - index == 3) {
        claim({index, end}, kHidden);
        shape_[end - 1] = kEmDash;
      }
      index = end - 1;
    }
  }
}

// Up to the end of the text, or of the footnote in which `start` lies; returns that place.
size_t Shape::claim_spans(size_t start) {
  std::vector<size_t> openers;
  std::array<size_t, kSpanMarks.size()> waiting{};
  const auto waiting_for = [&](char mark) -> size_t& { return waiting[kSpanMarks.find(mark)]; };
  size_t index = start;
  for (; index < shape_.size() && shape_[index] != kNoteEnd; ++index) {
    const char mark = shape_[index];
    if (mark == kNoteStart) {
      index = claim_spans(index + 1);
    }
    // A doubled mark, as in __init__, is text.
    if (!is_one_of(mark, kSpanMarks) || before(index) == mark || at(index + 1) == mark) {
      continue;
    }
    const bool follows_opener = !openers.empty() && openers.back() + 1 == index;
    if (waiting_for(mark) > 0 && !follows_opener && before(index) != ' ' &&
        may_follow_closer(at(index + 1))) {
      for (; shape_[openers.back()] != mark; openers.pop_back()) {
        --waiting_for(shape_[openers.back()]);
      }
      --waiting_for(mark);
      shape_[openers.back()] = kSpanStart;
      shape_[index] = kSpanEnd;
      openers.pop_back();
    } else if (at(index + 1) != ' ' && (follows_opener || may_precede_opener(before(index)))) {
      openers.push_back(index);
      ++waiting_for(mark);
    }
  }
  return index;
}

std::optional<size_t> Shape::definition_dashes() const {
  size_t depth = 0;
  for (size_t index = 0; index < shape_.size(); ++index) {
    const char c = shape_[index];
    if (c == kLinkStart || c == kNoteStart) {
      ++depth;
    } else if (c == kLinkEnd || c == kNoteEnd) {
      --depth;
    } else if (c == '-') {
      const size_t end = run_end(index);
      const bool is_even_sided = (before(index) == ' ') == (at(end) == ' ');
      if (depth == 0 && end - index == 2 && index > 0 && end < shape_.size() && is_even_sided) {
        return index;
      }
      index = end - 1;
    }
  }
  return std::nullopt;
}

std::optional<Range> Shape::quote_attribution() const {
  const size_t close = text_.rfind('"');
  if (!text_.starts_with('"') || close < 2 || before(close) == kBackslash) {
    return std::nullopt;
  }
  const std::string_view rest = ascii::trim_left(text_.substr(close + 1));
  if (rest.size() <= 2 || !rest.starts_with("--") || rest[2] == '-') {
    return std::nullopt;
  }
  return Range{close, text_.size() - rest.size() + 2};
}

}  // namespace relicfs::biloba
