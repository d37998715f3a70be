#pragma once

// How a document's character looks appear. Font numbers and the `t` look are ambiguous, and are
// judged from how the whole document uses them.

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "codecs/bravo/paragraphs.h"
#include "codecs/bravo/user_cm.h"
#include "codecs/model/metadata.h"
#include "codecs/model/paragraph.h"
#include "codecs/xerox/characters.h"

namespace relicfs::bravo {

using xerox::Repertoire;

constexpr size_t kColourCount = 16;

// A number that is not defined means font 0.
constexpr uint32_t font_number(const CharacterLooks& looks) {
  return looks.font < UserSettings::kFontCount ? looks.font : 0;
}

class Appearance {
 public:
  Appearance(std::span<const StoredParagraph> paragraphs, const UserSettings& settings,
             bool is_smalltalk);

  // Indexed by font number.
  const std::vector<Font>& fonts() const { return fonts_; }
  // Of those in use: "0" and "Times Roman 10".
  Metadata::Table font_names() const;
  bool is_coloured() const { return is_coloured_; }

  const FontName& printer_font(const CharacterLooks& looks) const {
    return printer_fonts_[font_number(looks)];
  }
  Repertoire repertoire_of(const CharacterLooks& looks) const;
  // Below kColourCount; zero is black.
  uint32_t colour_of(const CharacterLooks& looks) const;
  TextStyle text_style(const CharacterLooks& looks) const;
  TextStyle tab_style(CharacterLooks looks) const;

 private:
  std::vector<Font> fonts_;
  std::array<FontName, UserSettings::kFontCount> printer_fonts_;
  std::array<Repertoire, UserSettings::kFontCount> repertoires_{};
  std::array<bool, UserSettings::kFontCount> used_{};
  bool is_coloured_ = false;
};

}  // namespace relicfs::bravo
