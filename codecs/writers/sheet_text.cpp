#include "codecs/writers/sheet_text.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <iterator>
#include <map>
#include <numbers>
#include <utility>
#include <vector>

#include "codecs/writers/clean_text.h"

namespace relicfs {
namespace {

// Both as shares of the type's size.
constexpr double kNarrowestGapBetweenWords = 0.15;
constexpr double kFarthestBaselineOfALine = 0.55;

// A run, seen with the sheet turned so that it is upright.
struct UprightRun {
  const GlyphRun* run = nullptr;
  const PrintFont* font = nullptr;
  int64_t x = 0;
};

struct PrintedLine {
  std::vector<UprightRun> runs;
  size_t glyphs = 0;
  int32_t size = 0;
};

// By baseline.
using PrintedLines = std::map<int64_t, PrintedLine>;

std::map<double, PrintedLines> baselines_by_angle(const Printout& printout, const Sheet& sheet) {
  std::map<double, PrintedLines> angles;
  for (const Mark& mark : sheet.marks) {
    if (const auto* run = std::get_if<GlyphRun>(&mark)) {
      const double radians = run->angle * std::numbers::pi / 180;
      const double cosine = std::cos(radians);
      const double sine = std::sin(radians);
      const PrintFont& font = printout.fonts.at(run->font);
      PrintedLine& line = angles[run->angle][std::llround((run->x * sine) + (run->y * cosine))];
      line.runs.push_back({run, &font, std::llround((run->x * cosine) - (run->y * sine))});
      line.glyphs += run->glyphs.size();
      line.size = std::max(line.size, font.size);
    }
  }
  return angles;
}

// The nearest line, or the fuller of two, if `part` is so near that it must be its superscript or
// subscript.
PrintedLine* line_that_takes(PrintedLines& lines, int64_t baseline, const PrintedLine& part) {
  if (lines.empty()) {
    return nullptr;
  }
  const auto remoteness = [&](PrintedLines::iterator line) {
    return std::pair(std::abs(line->first - baseline), -static_cast<int64_t>(line->second.glyphs));
  };
  const auto next = lines.lower_bound(baseline);
  const auto above = next == lines.begin() ? next : std::prev(next);
  const auto below = next == lines.end() ? above : next;
  auto& [y, line] = *(remoteness(above) < remoteness(below) ? above : below);
  const double farthest = kFarthestBaselineOfALine * std::min(part.size, line.size);
  return static_cast<double>(std::abs(y - baseline)) <= farthest ? &line : nullptr;
}

// The fullest baselines are taken first, so that raised and lowered text joins them.
PrintedLines join_near_baselines(const PrintedLines& baselines) {
  std::vector<const PrintedLines::value_type*> fullest;
  for (const auto& baseline : baselines) {
    fullest.push_back(&baseline);
  }
  std::ranges::sort(fullest, std::greater{}, [](const auto* baseline) {
    return std::pair(baseline->second.glyphs, baseline->first);
  });
  PrintedLines lines;
  for (const auto* baseline : fullest) {
    const auto& [y, part] = *baseline;
    if (PrintedLine* line = line_that_takes(lines, y, part)) {
      line->runs.insert(line->runs.end(), part.runs.begin(), part.runs.end());
    } else {
      lines.emplace(y, part);
    }
  }
  return lines;
}

std::string text_of_line(std::vector<UprightRun>& runs) {
  // The runs lie in one array, so at the same place the one drawn first comes first.
  std::ranges::sort(runs, {}, [](const UprightRun& each) { return std::pair(each.x, each.run); });
  std::string text;
  int64_t end_of_text = 0;
  for (const auto& [run, font, start] : runs) {
    int64_t pen = start;
    for (const PlacedGlyph& placed : run->glyphs) {
      const PrintGlyph& glyph = font->glyphs.at(placed.glyph);
      if (!glyph.text.empty()) {
        if (static_cast<double>(pen - end_of_text) > kNarrowestGapBetweenWords * font->size &&
            !text.empty() && text.back() != ' ' && glyph.text != " ") {
          text += ' ';
        }
        text += glyph.text;
        end_of_text = pen + glyph.width;
      }
      pen += placed.advance;
    }
  }
  text.erase(text.find_last_not_of(' ') + 1);
  return text;
}

bool has_glyphs(const PrintedLine& line) {
  return std::ranges::any_of(line.runs, [](const auto& each) { return !each.run->glyphs.empty(); });
}

}  // namespace

std::string write_sheet_text(const Printout& printout, size_t sheet) {
  std::string out;
  for (const auto& [angle, baselines] : baselines_by_angle(printout, printout.sheets.at(sheet))) {
    for (auto& [y, line] : join_near_baselines(baselines)) {
      if (const std::string text = text_of_line(line.runs); !text.empty() || !has_glyphs(line)) {
        append_clean(out, text, TextTarget::kPlain);
        out += '\n';
      }
    }
  }
  return out;
}

}  // namespace relicfs
