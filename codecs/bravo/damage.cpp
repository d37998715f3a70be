#include "codecs/bravo/damage.h"

#include <fmt/format.h>

#include <algorithm>

#include "codecs/support/ascii.h"

namespace relicfs::bravo {
namespace {

using Ending = StoredParagraph::Ending;

// A cut seldom falls at the end of a line, a page, a Smalltalk chunk or a sentence. `text` is not
// blank.
bool ends_in_mid_line(std::string_view text) {
  constexpr std::string_view kProperEnds = "\r\n\f\x1E.!?";
  return kProperEnds.find(ascii::trim_right(text, " \t").back()) == std::string_view::npos;
}

void report_paragraph(const FileText& file, const StoredParagraph& paragraph, Report& report) {
  const std::string_view text = paragraph.text;
  const auto* foreign = std::ranges::find_if(text, is_foreign);
  if (foreign != text.end()) {
    report.lose(file.offset_of(foreign),
                "a paragraph holds bytes that are in no Alto font; they are shown as U+FFFD");
  }
  const char* end = text.data() + text.size();
  if (paragraph.has_wrong_lengths()) {
    report.warn(file.offset_of(end),
                fmt::format("a paragraph's looks cover {} bytes more than its text, so some of the "
                            "text may be missing",
                            paragraph.overshoot));
  }
  if (paragraph.ending == Ending::kUnreadableTrailer) {
    report.lose(file.offset_of(end),
                "a paragraph's trailer holds an unknown look; the rest of it is shown as text");
  } else if (paragraph.ending == Ending::kCutTrailer) {
    report.warn(file.offset_of(end), "the file ends inside a paragraph's trailer");
  }
}

}  // namespace

void report_damage(const FileText& file, std::span<const StoredParagraph> paragraphs,
                   Report& report) {
  for (const StoredParagraph& paragraph : paragraphs) {
    report_paragraph(file, paragraph, report);
  }
  if (paragraphs.size() > 1 && paragraphs.back().ending == Ending::kNone &&
      ends_in_mid_line(file.text())) {
    report.warn(file.offset_of(paragraphs.back().text.begin()),
                "the last text stops in mid-line and has no trailer, so the file may be cut short; "
                "it is shown unformatted");
  }
}

}  // namespace relicfs::bravo
