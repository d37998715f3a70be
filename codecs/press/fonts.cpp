#include "codecs/press/fonts.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <ranges>
#include <set>

#include "codecs/support/ascii.h"
#include "codecs/xerox/families.h"

namespace relicfs::press {
namespace {

constexpr int16_t kUsualPoints = 10;
constexpr int16_t kMostPoints = 900;

xerox::TypeSize type_size(int16_t stored) {
  if (stored < 0) {
    return xerox::TypeSize::micas(static_cast<uint16_t>(-stored));
  }
  return xerox::TypeSize::points(
      static_cast<uint16_t>(stored == 0 ? kUsualPoints : std::min(stored, kMostPoints)));
}

// Smalltalk printed its programs in Cream, with its own signs among the control bytes.
std::optional<xerox::Repertoire> repertoire_of(std::string_view family) {
  return ascii::iequals(family, "cream") || ascii::iequals(family, "smalltalk")
             ? std::optional(xerox::Repertoire::kSmalltalk)
             : std::nullopt;
}

std::string shown_family(const FontEntry& entry) {
  if (entry.family.empty()) {
    return "drawn in the font directory";
  }
  const std::string_view known = xerox::family_of(entry.family).name;
  return known.empty() ? entry.family : std::string(known);
}

}  // namespace

FontShelf::FontShelf(std::vector<FontEntry> entries, xerox::WidthsFile widths, Report& report)
    : entries_(std::move(entries)), widths_(std::move(widths)), report_(report) {
  for (size_t index = 0; index < entries_.size(); ++index) {
    entries_by_number_[{entries_[index].set, entries_[index].number}].push_back(index);
  }
  // The last entry stands in for any that is missing.
  entries_.push_back({.last = UINT8_MAX, .family = "TIMESROMAN", .size = kUsualPoints});
}

const std::vector<size_t>& FontShelf::entries_of(uint8_t set, uint8_t number, uint64_t offset) {
  std::vector<size_t>& entries = entries_by_number_[{set, number}];
  if (entries.empty()) {
    report_.warn(offset, fmt::format("font {} of set {} is not in the font directory, and is shown "
                                     "as Times Roman 10",
                                     number, set));
    entries.push_back(entries_.size() - 1);
  }
  return entries;
}

OpenFont& FontShelf::open(size_t entry) {
  if (const auto found = open_fonts_.find(entry); found != open_fonts_.end()) {
    return found->second;
  }
  constexpr int kMinutesInATurn = 360 * 60;
  const FontEntry& font = entries_[entry];
  const double angle = ((font.rotation + (2 * kMinutesInATurn)) % kMinutesInATurn) / 60.0;
  OpenFont opened{.index = static_cast<uint32_t>(open_fonts_.size()),
                  .printer_font = xerox::PrinterFont({font.family, font.face, type_size(font.size)},
                                                     widths_, repertoire_of(font.family)),
                  .angle = angle,
                  .right = std::cos(angle * std::numbers::pi / 180),
                  .up = std::sin(angle * std::numbers::pi / 180),
                  .is_drawing = font.family.empty() || xerox::family_of(font.family).is_drawing,
                  .family = shown_family(font)};
  return open_fonts_.emplace(entry, std::move(opened)).first->second;
}

FontShelf::Character FontShelf::find(uint8_t set, uint8_t number, uint8_t byte, uint64_t offset) {
  const std::vector<size_t>& entries = entries_of(set, number, offset);
  for (const size_t index : std::views::reverse(entries)) {
    if (const FontEntry& entry = entries_[index]; byte >= entry.first && byte <= entry.last) {
      return {&open(index), static_cast<uint8_t>(entry.source + byte - entry.first)};
    }
  }
  return {&open(entries.front()), byte};
}

void FontShelf::leave_out(const OpenFont& font, uint64_t offset) {
  ++omissions_.try_emplace(font.family, Omission{offset, 0, font.is_drawing}).first->second.count;
}

std::vector<PrintFont> FontShelf::finish(Metadata& metadata) const {
  for (const auto& [family, omission] : omissions_) {
    report_.lose(omission.first_offset,
                 fmt::format("{} of the font {} cannot be shown ({} in all)",
                             omission.is_drawing ? "pieces of drawings" : "unknown characters",
                             family, omission.count));
  }
  std::vector<PrintFont> fonts(open_fonts_.size());
  std::set<std::string> families;
  std::set<std::string> missing;
  for (const auto& [entry, font] : open_fonts_) {
    fonts[font.index] = font.printer_font.print_font();
    families.insert(font.family);
    if (!font.printer_font.has_own_widths()) {
      missing.insert(font.family);
    }
  }
  metadata.set("fonts", Metadata::List(families.begin(), families.end()));
  if (!missing.empty()) {
    metadata.set("missing_fonts", Metadata::List(missing.begin(), missing.end()));
  }
  return fonts;
}

}  // namespace relicfs::press
