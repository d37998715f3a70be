#pragma once

// A file as a series of paragraphs, each its text and then its trailer.

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "codecs/bravo/trailer.h"

namespace relicfs::bravo {

// Eight times what Bravo could edit.
constexpr size_t kLargestFile = size_t{512} << 10U;

// Editor macros hold control-W in this form.
constexpr char kStoredControlW = '\xF7';

// Whether a byte is in no Alto font.
constexpr bool is_foreign(char byte) {
  return static_cast<uint8_t>(byte) > 0x7F && byte != kStoredControlW;
}

// A file's bytes, without a byte-order mark, NUL or ^Z padding, or an LF added to every CR.
class FileText {
 public:
  explicit FileText(std::string bytes);

  std::string_view text() const { return text_; }
  // Whether LF has taken the place of every CR.
  bool has_lf_line_ends() const { return has_lf_line_ends_; }
  // Where a part of text() lay in the file.
  uint64_t offset_of(const char* place) const;
  size_t heap_bytes() const;

 private:
  void fold_line_ends();

  std::string text_;
  size_t skipped_ = 0;
  // The places in text_ before which an LF was removed.
  std::vector<size_t> folds_;
  bool has_lf_line_ends_ = false;
};

// Undoes a copy from a disk image that kept the image's byte order.
std::string with_pairs_swapped(std::string bytes);

struct Span {
  std::string_view text;
  CharacterLooks looks;
};

struct StoredParagraph {
  enum class Ending {
    kTrailer,
    kUnreadableTrailer,
    kCutTrailer,  // by the end of the file
    kNone,
  };

  std::string_view text;
  // They cover the text. There is at least one, and only then may it be empty.
  std::vector<Span> spans;
  ParagraphLooks looks;
  // Those of the trailer itself, which adds to the height of the last line.
  CharacterLooks mark_looks;
  Ending ending = Ending::kNone;
  bool has_strong_trailer = false;
  // By how many bytes the run lengths pass the end of the text.
  size_t overshoot = 0;

  // Real files count the paragraph mark now and then.
  bool has_wrong_lengths() const { return overshoot > 1; }
  bool has_tabs() const { return text.find('\t') != std::string_view::npos; }
};

// Text without a trailer.
StoredParagraph plain_paragraph(std::string_view text);

std::vector<StoredParagraph> split_paragraphs(std::string_view text);

}  // namespace relicfs::bravo
