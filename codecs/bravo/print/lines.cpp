#include "codecs/bravo/print/lines.h"

#include <algorithm>
#include <optional>

namespace relicfs::bravo {
namespace {

using Kind = Sort::Kind;

constexpr int32_t kWidestSpaceOfALastLine = 256;
constexpr int32_t kNarrowestTab = 64;
// Spaces hang past the margin without limit, but the pen stops here.
constexpr int32_t kFurthestPen = 2 * kLargestMeasure;

// A control byte prints as its letter, unless it is meant as a glyph and the font has one.
uint8_t shown_byte(uint8_t byte, bool graphic, const xerox::PrinterFont& font) {
  constexpr uint8_t kDelete = 0x7F;
  constexpr uint8_t kFromControlToLetter = 0x60;
  byte &= kDelete;
  if (byte < ' ' && !(graphic && font.has(byte))) {
    byte += kFromControlToLetter;
  }
  return byte == kDelete ? '?' : byte;
}

Kind kind_of(char byte, bool lf_ends_line) {
  switch (byte) {
    case ' ':
      return Kind::kSpace;
    case '\t':
      return Kind::kTab;
    case '\r':
      return Kind::kLineEnd;
    case '\n':
      return lf_ends_line ? Kind::kLineEnd : Kind::kNothing;
    case '\f':
      return Kind::kFormFeed;
    case '\0':
      return Kind::kNothing;
    default:
      return Kind::kGlyph;
  }
}

std::vector<Sort> sorts_of(const StoredParagraph& stored, FontCase& fonts, LoneLf lone_lf) {
  std::vector<Sort> sorts(stored.text.size() + 1);
  Sort* sort = sorts.data();
  char previous = 0;
  for (const Span& span : stored.spans) {
    const xerox::PrinterFont& font = fonts[span.looks];
    const bool graphic = span.looks.graphic || font.repertoire() == Repertoire::kSmalltalk;
    for (const char byte : span.text) {
      *sort = {&span.looks, 0, kind_of(byte, lone_lf == LoneLf::kLineEnd && previous != '\r')};
      if (sort->kind == Kind::kGlyph || sort->kind == Kind::kSpace) {
        sort->shown = shown_byte(static_cast<uint8_t>(byte), graphic, font);
        const bool stretches = sort->kind == Kind::kSpace && stored.looks.justified;
        sort->advance = stretches ? kNarrowestSpace : font.width(sort->shown);
      }
      previous = byte;
      ++sort;
    }
  }
  *sort = {&stored.mark_looks, 0, Kind::kLineEnd};
  return sorts;
}

bool hangs(const Sort& sort) {
  return sort.kind == Kind::kSpace || sort.kind == Kind::kLineEnd;
}

bool may_break_between(const Sort& before, const Sort& after) {
  const bool ends_word =
      before.kind == Kind::kSpace || before.kind == Kind::kTab || before.shown == '-';
  return after.kind == Kind::kTab || (ends_word && !hangs(after) && after.shown != '-');
}

class LineSetter {
 public:
  LineSetter(const StoredParagraph& stored, const UserSettings& settings, const TabSettings& tabs,
             const FontCase& fonts, std::vector<Sort>& sorts)
      : looks_(stored.looks),
        settings_(settings),
        margins_(stored.looks, settings),
        limit_(static_cast<int32_t>(margins_.right)),
        tabs_(tabs),
        fonts_(fonts),
        sorts_(sorts) {}

  Line set(size_t begin) {
    Line line{.begin = begin,
              .left = static_cast<int32_t>(begin == 0 ? margins_.first_line : margins_.left)};
    const size_t tried = fill(line);
    measure_height(line, tried);
    align(line);
    return line;
  }

 private:
  // Sets line.end, and returns how far the sorts were tried.
  size_t fill(Line& line) {
    std::optional<size_t> last_break;
    int32_t pen = line.left;
    for (size_t at = line.begin;; ++at) {
      Sort& sort = sorts_[at];
      const bool starts_line = at == line.begin;
      if (!starts_line && may_break_between(sorts_[at - 1], sort)) {
        last_break = at;
      }
      if (sort.kind == Kind::kTab) {
        sort.advance = std::max(tab_end(*sort.looks, pen, starts_line) - pen, 0);
      }
      pen = std::min(pen + sort.advance, kFurthestPen);
      if (sort.kind == Kind::kLineEnd) {
        line.end = at + 1;
        return line.end;
      }
      if (pen >= limit_ && !hangs(sort) && !starts_line) {
        line.end = last_break.value_or(at);
        return at + 1;
      }
    }
  }

  // At or past the limit if the tab must go to the next line.
  int32_t tab_end(const CharacterLooks& looks, int32_t pen, bool starts_line) const {
    const int32_t least = pen + kNarrowestTab;
    const uint32_t name = looks.tab_or_colour;
    if (looks_.is_centred()) {
      return pen + static_cast<int32_t>(settings_.tab_interval);
    }
    if (!tabs_.uses_stops() || name == 0) {
      return starts_line ? std::min(next_stop(least), limit_ - 1) : next_stop(least);
    }
    const auto stop = static_cast<int32_t>(
        name <= tabs_.stops().size() ? tabs_.stops()[name - 1].value_or(0) : 0);
    if (stop < least && !starts_line) {
      return kFurthestPen;
    }
    return std::min(std::max(stop, least), limit_ - 1);
  }

  int32_t next_stop(int32_t least) const {
    std::optional<int32_t> nearest;
    if (tabs_.uses_stops()) {
      for (const std::optional<Micas>& stop : tabs_.stops()) {
        const auto position = static_cast<int32_t>(stop.value_or(0));
        if (position >= least) {
          nearest = std::min(position, nearest.value_or(position));
        }
      }
    }
    const auto origin = static_cast<int32_t>(settings_.left);
    const auto interval = static_cast<int32_t>(tabs_.interval());
    return nearest.value_or(origin + ((((least - 1 - origin) / interval) + 1) * interval));
  }

  // The word that overflowed counts too.
  void measure_height(Line& line, size_t tried) const {
    const CharacterLooks* measured = nullptr;
    for (size_t at = line.begin; at < tried; ++at) {
      const CharacterLooks* looks = sorts_[at].looks;
      if (looks == measured) {
        continue;
      }
      measured = looks;
      const Reach reach = fonts_.reach_of(*looks);
      line.raised += std::max(std::min(reach.above - line.reach.above, looks->offset), 0);
      line.lowered = std::max(line.lowered, -looks->offset);
      line.reach = {std::max(line.reach.above, reach.above),
                    std::max(line.reach.below, reach.below)};
    }
  }

  void align(Line& line) {
    std::span<Sort> text = std::span(sorts_).subspan(line.begin, line.end - line.begin);
    const bool is_last = text.back().kind == Kind::kLineEnd;
    while (!text.empty() && hangs(text.back())) {
      text = text.first(text.size() - 1);
    }
    line.right = line.left;
    for (const Sort& sort : text) {
      line.right = std::min(line.right + sort.advance, kFurthestPen);
      line.form_feeds += sort.kind == Kind::kFormFeed ? 1 : 0;
    }
    const int32_t room = std::max(limit_ - line.right, 0);
    if (looks_.justified) {
      line.right += widen_spaces(text, room, is_last);
    } else if (looks_.centred) {
      line.left += room / 2;
      line.right += room / 2;
    }
  }

  // Those after the last tab share the room. Returns how much of it they took.
  static int32_t widen_spaces(std::span<Sort> text, int32_t room, bool is_last) {
    const auto last_tab = std::ranges::find(text.rbegin(), text.rend(), Kind::kTab, &Sort::kind);
    text = text.last(static_cast<size_t>(last_tab - text.rbegin()));
    auto spaces = static_cast<int32_t>(std::ranges::count(text, Kind::kSpace, &Sort::kind));
    if (is_last) {
      room = std::min(room, spaces * (kWidestSpaceOfALastLine - kNarrowestSpace));
    }
    int32_t left_over = room;
    for (Sort& sort : text) {
      if (sort.kind == Kind::kSpace) {
        const int32_t share = left_over / spaces--;
        sort.advance += share;
        left_over -= share;
      }
    }
    return room - left_over;
  }

  const ParagraphLooks& looks_;
  const UserSettings& settings_;
  Margins margins_;
  int32_t limit_;
  const TabSettings& tabs_;
  const FontCase& fonts_;
  std::vector<Sort>& sorts_;
};

}  // namespace

SetParagraph set_lines(const StoredParagraph& stored, const UserSettings& settings,
                       const TabSettings& tabs, FontCase& fonts, LoneLf lone_lf) {
  SetParagraph set{.sorts = sorts_of(stored, fonts, lone_lf)};
  LineSetter setter(stored, settings, tabs, fonts, set.sorts);
  for (size_t begin = 0; begin < set.sorts.size(); begin = set.lines.back().end) {
    set.lines.push_back(setter.set(begin));
  }
  return set;
}

}  // namespace relicfs::bravo
