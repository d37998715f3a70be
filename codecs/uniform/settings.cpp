#include "codecs/uniform/settings.h"

#include <algorithm>
#include <initializer_list>
#include <string>

#include "codecs/support/ascii.h"
#include "codecs/uniform/fields.h"

namespace relicfs::uniform {
namespace {

constexpr size_t kLongestFontName = 255;
constexpr double kFontUnitsPerPoint = 16;
constexpr double kLargestFontSize = 1000;
constexpr size_t kMostTabStops = 256;
// The file does not name its paper, so an inset is taken from A4.
constexpr double kPaperWidth = 595;
constexpr double kNarrowestColumn = 36;

// The introducer that should end a setting adds nothing to the length, so it may be missing.
bool at_setting_end(ByteReader reader, std::string_view introducer) {
  read_mark(reader, ",");
  read_mark(reader, introducer);
  return reader.at_end();
}

double page_length(int32_t units) {
  return std::clamp(units / kUnitsPerPoint, 0.0, kMostPoints);
}

double font_size(int32_t units) {
  return units > 0 ? std::min(units / kFontUnitsPerPoint, kLargestFontSize) : kDefaultFontSize;
}

void read_looks_from_name(FontSetting& font) {
  const std::string name = ascii::lowered(font.name);
  const auto mentions = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(words, [&](auto word) { return name.find(word) != name.npos; });
  };
  if (mentions({"corpus", "courier", "system"})) {
    font.family = Font::Family::kMono;
  } else if (mentions({"homerton", "helvetica"})) {
    font.family = Font::Family::kSans;
  }
  font.bold = mentions({".bold"});
  font.italic = mentions({".italic", ".oblique"});
}

std::optional<TabStop> read_tab_stop(ByteReader& reader) {
  using Kind = TabStop::Kind;
  for (const auto& [letter, kind] :
       {std::pair{"L", Kind::kLeft}, std::pair{"C", Kind::kCentre}, std::pair{"R", Kind::kRight},
        std::pair{"D", Kind::kDecimal}}) {
    if (read_mark(reader, letter)) {
      const auto position = read_number(reader);
      return position ? std::optional(TabStop{page_length(*position), kind}) : std::nullopt;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<FontSetting> read_font(ByteReader reader, std::string_view introducer) {
  const size_t name_size = reader.rest().find(',');
  if (name_size > kLongestFontName) {
    return std::nullopt;
  }
  FontSetting font{.name = ascii::trim(reader.take(name_size))};
  reader.skip(1);
  const auto size = read_pair(reader, "");
  if (!size || !at_setting_end(reader, introducer)) {
    return std::nullopt;
  }
  font.height = font_size(size->y);
  font.width = size->x > 0 ? font_size(size->x) : font.height;
  read_looks_from_name(font);
  return font;
}

std::optional<Spacing> read_spacing(ByteReader reader, std::string_view introducer) {
  const auto first_two = read_pair(reader, "");
  if (!first_two) {
    return std::nullopt;
  }
  const auto after = read_mark(reader, ",") ? read_number(reader) : std::nullopt;
  if (!at_setting_end(reader, introducer)) {
    return std::nullopt;
  }
  return Spacing{.leading = page_length(first_two->x),
                 .before = page_length(first_two->y),
                 .after = page_length(after.value_or(first_two->y))};
}

std::optional<Ruler> read_ruler(ByteReader reader, std::string_view introducer) {
  const auto starts = read_pair(reader, ",");
  const auto right = starts ? read_number(reader) : std::nullopt;
  if (!right) {
    return std::nullopt;
  }
  Ruler ruler{.left = page_length(starts->x),
              .first_line = page_length(starts->y),
              .right = page_length(*right)};
  if (ruler.right <= ruler.left) {
    ruler.right = std::max(kPaperWidth - ruler.right, ruler.left + kNarrowestColumn);
  }
  while (!at_setting_end(reader, introducer)) {
    const auto stop = read_mark(reader, ",") ? read_tab_stop(reader) : std::nullopt;
    if (!stop || ruler.stops.size() == kMostTabStops) {
      return std::nullopt;
    }
    ruler.stops.push_back(*stop);
  }
  const bool left_is_stop =
      std::ranges::find(ruler.stops, ruler.left, &TabStop::position) != ruler.stops.end();
  if (ruler.first_line < ruler.left && !left_is_stop) {
    ruler.stops.push_back({.position = ruler.left});
  }
  std::ranges::sort(ruler.stops, {},
                    [](const TabStop& stop) { return std::pair(stop.position, stop.kind); });
  return ruler;
}

}  // namespace relicfs::uniform
