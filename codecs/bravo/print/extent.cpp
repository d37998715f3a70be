#include "codecs/bravo/print/extent.h"

#include <algorithm>
#include <cstdint>

#include "codecs/bravo/print/lines.h"
#include "codecs/model/printout.h"

namespace relicfs::bravo {
namespace {

// Each count is the most that there can be.
struct Extent {
  uint64_t lines = 0;
  uint64_t marks = 0;
  uint64_t glyphs = 0;
};

Extent extent_of(const StoredParagraph& stored, const UserSettings& settings, FontCase& fonts) {
  uint64_t width = 0;
  for (const Span& span : stored.spans) {
    width += span.text.size() *
             uint64_t{static_cast<uint32_t>(std::max(fonts[span.looks].widest(), kNarrowestSpace))};
  }
  const auto count = [&](char byte) {
    return static_cast<uint64_t>(std::ranges::count(stored.text, byte));
  };
  const uint64_t tabs = count('\t');
  const Margins margins(stored.looks, settings);
  const Micas measure = margins.right - std::min(margins.right, margins.left);
  // Unless a tab or a line end has a part in it, two lines in a row hold more than the measure.
  const uint64_t wrapped = 2 + (2 * width / std::max<Micas>(measure, 1));
  const uint64_t lines =
      1 + std::min<uint64_t>(stored.text.size(), count('\r') + count('\n') + (2 * tabs) + wrapped);
  // Each piece of a line may have a rule as well as its run.
  return {lines, 2 * (lines + stored.spans.size() + (2 * tabs)), stored.text.size()};
}

Extent extent_of(std::span<const StoredParagraph> paragraphs, const UserSettings& settings,
                 FontCase& fonts) {
  Extent total;
  for (const StoredParagraph& stored : paragraphs) {
    const Extent extent = extent_of(stored, settings, fonts);
    total = {total.lines + extent.lines, total.marks + extent.marks, total.glyphs + extent.glyphs};
  }
  return total;
}

}  // namespace

bool may_pass_print_limits(const Manuscript& manuscript, const xerox::WidthsFile& widths) {
  // A page's number and a line's.
  constexpr Extent kNumbers{.marks = 2, .glyphs = 24};
  FontCase fonts(manuscript, widths);
  const Extent body = extent_of(manuscript.body(), manuscript.settings, fonts);
  Extent head;
  for (size_t index = 0; index < manuscript.profile.parts.size(); ++index) {
    if (manuscript.profile.parts[index].role == ProfilePart::Role::kRunningHead) {
      const Extent each = extent_of(manuscript.paragraphs[index], manuscript.settings, fonts);
      head = {0, std::max(head.marks, each.marks), std::max(head.glyphs, each.glyphs)};
    }
  }
  // At worst every line has a page to itself.
  const uint64_t pages = body.lines + 1;
  return pages > Printout::kMostSheets ||
         body.marks + (pages * (head.marks + kNumbers.marks)) >= Printout::kMostMarks ||
         body.glyphs + (pages * (head.glyphs + kNumbers.glyphs)) > Printout::kMostGlyphs / 2;
}

}  // namespace relicfs::bravo
