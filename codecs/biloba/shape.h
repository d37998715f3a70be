#pragma once

// Inline markup is found in a block's shape: a copy of its text, byte for byte, in which each pass
// overwrites what it has claimed. Later passes thus cannot see into it, and each takes linear time.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace relicfs::biloba {

// The text holds no control characters, so these stand for nothing else.
enum Claim : char {
  kLiteral = 1,  // shown, and has no meaning
  kTyped,        // the same, between pairs of apostrophes
  kBackslash,
  kHidden,
  kLinkStart,
  kLinkEnd,
  kNoteStart,
  kNoteEnd,
  kLongFormStart,
  kSpanStart,
  kSpanEnd,
  kEmDash,
};

constexpr std::string_view kSpanMarks = "*/~_";

struct Range {
  size_t start = 0;
  size_t end = 0;
};

struct LongForm {
  Range abbreviation;
  Range text;
};

class Shape {
 public:
  // `text` is from join_line().
  explicit Shape(std::string_view text);

  std::string_view claims() const { return shape_; }
  // One for each kLinkEnd and each kLongFormStart, in order.
  const std::vector<std::string>& targets() const { return targets_; }
  const std::vector<LongForm>& long_forms() const { return long_forms_; }

  // Where the word that starts at `start` ends; `start` if none does.
  size_t word_end(size_t start) const;
  // Where the two dashes of "term -- meaning" are.
  std::optional<size_t> definition_dashes() const;
  // Where the closing mark of a quotation is, and where its speaker starts.
  std::optional<Range> quote_attribution() const;

 private:
  char at(size_t index) const { return index < shape_.size() ? shape_[index] : ' '; }
  char before(size_t index) const { return index > 0 ? shape_[index - 1] : ' '; }
  size_t run_end(size_t start) const;
  size_t address_end(size_t start, std::string_view trailing) const;
  void claim(Range range, Claim as);

  void claim_escapes();
  void claim_typed_text();
  void claim_links();
  void claim_urls();
  void claim_parentheses();
  void claim_long_form(size_t open, size_t close);
  void claim_citations_and_dashes();
  size_t claim_spans(size_t start);

  std::string_view text_;
  std::string shape_;
  std::vector<std::string> targets_;
  std::vector<LongForm> long_forms_;
};

}  // namespace relicfs::biloba
