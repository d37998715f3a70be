#include "codecs/bravo/appearance.h"

#include <algorithm>
#include <bitset>

#include "codecs/support/ascii.h"
#include "codecs/xerox/families.h"

namespace relicfs::bravo {
namespace {

// Black, aqua, cyan, dark brown, green, lime, magenta, orange, pink, red, smoke, turquoise,
// ultraviolet, violet, yellow, white. These shades read well on a screen.
constexpr std::array<uint32_t, kColourCount> kInks = {
    0x000000, 0x1E90C8, 0x00AEEF, 0x5C3317, 0x009A44, 0x6CC417, 0xEC008C, 0xF7811E,
    0xF27BA5, 0xE01B24, 0x808080, 0x14B8A6, 0x4B0F9E, 0x9040D0, 0xE0C000, 0xFFFFFF};

size_t different_marks(std::string_view text) {
  std::bitset<256> seen;
  for (const uint8_t byte : text) {
    seen[byte] = byte > ' ';
  }
  return seen.count();
}

// Authors put other fonts at the numbers of Math and Hippo, and then wrote words in them.
bool holds_words(std::span<const StoredParagraph> paragraphs, uint32_t number, bool from_user_cm) {
  const size_t most_symbols = from_user_cm ? 10 : 3;
  return std::ranges::any_of(paragraphs, [&](const StoredParagraph& paragraph) {
    return std::ranges::any_of(paragraph.spans, [&](const Span& span) {
      return span.looks.font == number && different_marks(span.text) > most_symbols;
    });
  });
}

// A tab's name often spills onto the text beside it. Colour is meant only where several values
// occur on text that name none of the document's stops.
bool uses_colour(std::span<const StoredParagraph> paragraphs) {
  constexpr size_t kFewestColours = 3;
  std::bitset<kColourCount> on_text;
  std::bitset<kColourCount> stop_names;
  for (const StoredParagraph& paragraph : paragraphs) {
    for (const TabLook& tab : paragraph.looks.tabs) {
      if (tab.stop && *tab.stop + 1 < kColourCount) {
        stop_names.set(*tab.stop + 1);
      }
    }
    for (const Span& span : paragraph.spans) {
      const uint32_t value = span.looks.tab_or_colour;
      if (value > 0 && value < kColourCount && !ascii::trim(span.text).empty()) {
        on_text.set(value);
      }
    }
  }
  return (on_text & ~stop_names).count() >= kFewestColours;
}

}  // namespace

Appearance::Appearance(std::span<const StoredParagraph> paragraphs, const UserSettings& settings,
                       bool is_smalltalk)
    : printer_fonts_(settings.fonts), is_coloured_(uses_colour(paragraphs)) {
  for (const StoredParagraph& paragraph : paragraphs) {
    for (const Span& span : paragraph.spans) {
      used_[font_number(span.looks)] = true;
    }
  }
  fonts_.reserve(settings.fonts.size());
  for (uint32_t number = 0; number < settings.fonts.size(); ++number) {
    FontName& font = printer_fonts_[number];
    xerox::Family family = xerox::family_of(font.family);
    if (is_symbols(family.repertoire) && holds_words(paragraphs, number, font.from_user_cm)) {
      font.family = "timesroman";
      family = xerox::family_of(font.family);
    }
    const bool is_code = is_smalltalk && !is_symbols(family.repertoire);
    repertoires_[number] = is_code ? Repertoire::kSmalltalk : family.repertoire;
    fonts_.push_back({family.name.empty() ? font.family : std::string(family.name), family.stand_in,
                      static_cast<double>(font.size)});
  }
}

Metadata::Table Appearance::font_names() const {
  Metadata::Table names;
  for (size_t number = 0; number < fonts_.size(); ++number) {
    if (used_[number]) {
      const Font& font = fonts_[number];
      names.emplace_back(std::to_string(number),
                         font.name + ' ' + std::to_string(static_cast<int>(font.size)));
    }
  }
  return names;
}

Repertoire Appearance::repertoire_of(const CharacterLooks& looks) const {
  return repertoires_[font_number(looks)];
}

uint32_t Appearance::colour_of(const CharacterLooks& looks) const {
  return is_coloured_ && looks.tab_or_colour < kColourCount ? looks.tab_or_colour : 0;
}

TextStyle Appearance::text_style(const CharacterLooks& looks) const {
  TextStyle style{.font = font_number(looks),
                  .bold = looks.bold,
                  .italic = looks.italic,
                  .underline = looks.underline,
                  .rise = static_cast<double>(looks.offset)};
  if (const uint32_t colour = colour_of(looks); colour != 0) {
    // Underlined colour is Bravo's highlighting.
    (looks.underline ? style.background : style.colour) = Colour::from_rgb(kInks[colour]);
    style.underline = false;
  }
  return style;
}

TextStyle Appearance::tab_style(CharacterLooks looks) const {
  looks.tab_or_colour = 0;
  return text_style(looks);
}

}  // namespace relicfs::bravo
