#include "codecs/bravo/paragraphs.h"

#include <algorithm>

#include "codecs/support/ascii.h"
#include "codecs/support/footprint.h"
#include "codecs/support/utf8.h"

namespace relicfs::bravo {
namespace {

using namespace std::literals;

bool every_cr_has_lf(std::string_view text) {
  for (size_t at = text.find('\r'); at != std::string_view::npos; at = text.find('\r', at + 1)) {
    if (!text.substr(at + 1).starts_with('\n')) {
      return false;
    }
  }
  return true;
}

// DOS ends a file with ^Z, and XMODEM fills its last block with them. But a single one right after
// the text of a formatted file is a trailer that was cut.
std::string_view without_padding(std::string_view bytes) {
  const std::string_view text = ascii::trim_right(bytes, "\x1A\0"sv);
  const std::string_view padding = bytes.substr(text.size());
  const bool is_cut_trailer = padding.starts_with(kTrailerMark) &&
                              padding.rfind(kTrailerMark) == 0 &&
                              text.find(kTrailerMark) != std::string_view::npos &&
                              "\r\n\f"sv.find(text.back()) == std::string_view::npos;
  return bytes.substr(0, text.size() + (is_cut_trailer ? 1 : 0));
}

// Without a trailer, the last line end closes the paragraph.
std::string_view without_final_line_end(std::string_view text) {
  return text.substr(0, text.size() - (text.ends_with('\r') || text.ends_with('\n') ? 1 : 0));
}

StoredParagraph formatted_paragraph(std::string_view text, Trailer trailer) {
  StoredParagraph paragraph{.text = text,
                            .looks = std::move(trailer.paragraph),
                            .mark_looks = trailer.last,
                            .ending = StoredParagraph::Ending::kTrailer,
                            .has_strong_trailer = trailer.is_strong};
  paragraph.spans.reserve(trailer.runs.size() + 1);
  for (const LookRun& run : trailer.runs) {
    const std::string_view part = text.substr(0, run.length);
    if (!part.empty()) {
      paragraph.spans.push_back({part, run.looks});
    }
    paragraph.overshoot += run.length - part.size();
    text.remove_prefix(part.size());
  }
  if (!text.empty() || paragraph.spans.empty()) {
    paragraph.spans.push_back({text, trailer.last});
  }
  return paragraph;
}

}  // namespace

FileText::FileText(std::string bytes) : text_(std::move(bytes)) {
  if (text_.starts_with(utf8::kByteOrderMark)) {
    skipped_ = utf8::kByteOrderMark.size();
    text_.erase(0, skipped_);
  }
  text_.resize(without_padding(text_).size());
  has_lf_line_ends_ = text_.find('\r') == std::string::npos;
  if (!has_lf_line_ends_ && every_cr_has_lf(text_)) {
    fold_line_ends();
  }
}

void FileText::fold_line_ends() {
  size_t kept = 0;
  for (size_t at = 0; at < text_.size(); ++at) {
    text_[kept++] = text_[at];
    if (text_[at] == '\r') {
      folds_.push_back(kept);
      ++at;
    }
  }
  text_.resize(kept);
}

uint64_t FileText::offset_of(const char* place) const {
  const auto index = static_cast<size_t>(place - text_.data());
  return skipped_ + index +
         static_cast<size_t>(std::ranges::upper_bound(folds_, index) - folds_.begin());
}

size_t FileText::heap_bytes() const {
  return relicfs::heap_bytes(text_, folds_);
}

std::string with_pairs_swapped(std::string bytes) {
  for (size_t at = 0; at + 1 < bytes.size(); at += 2) {
    std::swap(bytes[at], bytes[at + 1]);
  }
  return bytes;
}

StoredParagraph plain_paragraph(std::string_view text) {
  return {.text = text, .spans = {{text, {}}}};
}

std::vector<StoredParagraph> split_paragraphs(std::string_view text) {
  std::vector<StoredParagraph> paragraphs;
  for (size_t mark = text.find(kTrailerMark); mark != std::string_view::npos;
       mark = text.find(kTrailerMark)) {
    Trailer trailer = read_trailer(text.substr(mark + 1));
    const size_t end = mark + 1 + trailer.size;
    paragraphs.push_back(formatted_paragraph(text.substr(0, mark), std::move(trailer)));
    text.remove_prefix(end);
    if (text.empty()) {
      paragraphs.back().ending = StoredParagraph::Ending::kCutTrailer;
      break;
    }
    const size_t stop = text.find_first_of("\r\n\x1A");
    if (stop != 0 || text.front() == kTrailerMark) {
      paragraphs.back().ending = StoredParagraph::Ending::kUnreadableTrailer;
    }
    // If another ^Z comes first, the line end was lost and the next paragraph has begun.
    if (stop != std::string_view::npos && text[stop] != kTrailerMark) {
      if (stop != 0) {
        paragraphs.push_back(plain_paragraph(text.substr(0, stop)));
      }
      text.remove_prefix(stop + 1);
    }
  }
  if (paragraphs.empty() || !ascii::trim(text, " \t\r\n\f\0"sv).empty()) {
    paragraphs.push_back(plain_paragraph(without_final_line_end(text)));
  }
  return paragraphs;
}

}  // namespace relicfs::bravo
