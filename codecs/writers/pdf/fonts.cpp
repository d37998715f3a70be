#include "codecs/writers/pdf/fonts.h"

#include <fmt/format.h>
#include <glib.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>
#include <utility>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"
#include "codecs/writers/pdf/standard_faces.h"

namespace relicfs::pdf {
namespace {

constexpr double kLeastStretch = 40;
constexpr double kMostStretch = 160;
// A glyph is fitted by itself, in steps, if it passes its room by this share, or leaves so many
// thousandths of the size that MuPDF would read a blank there.
constexpr double kMostOverhang = 1.15;
constexpr double kMostSpare = 140;
constexpr double kMostStretchOfAGlyph = 200;
constexpr int32_t kStretchStep = 10;
// In thousandths of the size, for a glyph whose own width is not known.
constexpr int kUsualWidth = 500;
constexpr int kAccentWidth = 333;
// Drawn glyphs that are not ASCII take the codes from here on.
constexpr uint8_t kFirstSpareCode = 128;

// Judged by the small letters, or if there are none by the capitals.
int32_t stretch_of(const PrintFont& font) {
  for (const auto is_wanted : {ascii::is_lower, ascii::is_upper}) {
    double wanted = 0;
    double natural = 0;
    for (const PrintGlyph& glyph : font.glyphs) {
      if (glyph.text.size() == 1 && is_wanted(glyph.text[0]) && glyph.width > 0) {
        wanted += glyph.width * 1000.0 / font.size;
        natural += find_standard_glyph(*font.face, static_cast<char32_t>(glyph.text[0]))->width;
      }
    }
    if (natural > 0) {
      return static_cast<int32_t>(
          std::lround(std::clamp(100 * wanted / natural, kLeastStretch, kMostStretch)));
    }
  }
  return 100;
}

// `room` and `natural` are widths in thousandths of the size.
int32_t stretch_to_fit(int32_t usual, double room, int natural) {
  const double shown = natural * usual / 100.0;
  if (natural == 0 || room <= 0 || (shown <= room * kMostOverhang && shown >= room - kMostSpare)) {
    return usual;
  }
  const double wanted = shown > room ? room : room - (kMostSpare / 2);
  const double exact = std::clamp(100 * wanted / natural, kLeastStretch, kMostStretchOfAGlyph);
  return static_cast<int32_t>(std::lround(exact / kStretchStep)) * kStretchStep;
}

// Readers round a width to thousandths of the size. With one of these sizes a dot is a whole
// number of them, and a line does not drift.
int32_t exact_size_near(int32_t dots) {
  constexpr std::array kDivisorsOf1000 = {5, 8, 10, 20, 25, 40, 50, 100};
  return std::ranges::min(kDivisorsOf1000, {}, [&](int size) { return std::abs(size - dots); });
}

bool is_accent(char32_t character) {
  return g_unichar_ismark(character) != FALSE;
}

// An accented letter that the face lacks comes apart.
std::u32string characters_of(const StandardFace& face, std::string_view text) {
  std::u32string characters;
  while (!text.empty()) {
    const char32_t character = utf8::take(text);
    gunichar letter = 0;
    gunichar accent = 0;
    if (!find_standard_glyph(face, character) &&
        g_unichar_decompose(character, &letter, &accent) != FALSE &&
        find_standard_glyph(face, letter) && find_standard_glyph(face, accent)) {
      characters += {letter, accent};
    } else {
      characters += character;
    }
  }
  return characters;
}

// How much of a ligature's width falls to one of its characters.
int share_of(const StandardFace& face, char32_t character) {
  const std::optional<StandardGlyph> glyph = find_standard_glyph(face, character);
  return glyph && glyph->width > 0 ? glyph->width : kUsualWidth;
}

std::optional<uint8_t> free_code(const SimpleFont& font, uint8_t wanted) {
  if (!font.glyphs.contains(wanted)) {
    return wanted;
  }
  const uint8_t last = font.glyphs.rbegin()->first;
  if (!font.face.empty() || last == UINT8_MAX) {
    return std::nullopt;
  }
  return std::max(kFirstSpareCode, static_cast<uint8_t>(last + 1));
}

}  // namespace

Fonts::Fonts(const Printout& printout) {
  for (const PrintFont& font : printout.fonts) {
    used_fonts_.push_back({.font = &font});
  }
}

const std::vector<GlyphPiece>& Fonts::pieces_of(size_t font, size_t glyph) {
  UsedFont& used = used_fonts_.at(font);
  if (used.pieces.empty()) {
    used.pieces.resize(used.font->glyphs.size());
    used.stretch = used.font->face ? stretch_of(*used.font) : 100;
  }
  std::optional<std::vector<GlyphPiece>>& pieces = used.pieces.at(glyph);
  if (!pieces) {
    const PrintGlyph& whole = used.font->glyphs[glyph];
    pieces = used.font->face ? fit_text(used, whole) : std::vector{fit_cell(used, whole)};
  }
  return *pieces;
}

GlyphPiece Fonts::fit_cell(UsedFont& used, const PrintGlyph& glyph) {
  const int32_t size = exact_size_near(used.font->size);
  const bool is_ascii = glyph.text.size() == 1 && glyph.text[0] >= ' ' && glyph.text[0] <= '~';
  return place(used, {.units_per_size = size, .size = size},
               is_ascii ? static_cast<uint8_t>(glyph.text[0]) : kFirstSpareCode,
               {.text = glyph.text, .width = glyph.width, .drawing = draw_cell(glyph.cell)});
}

std::vector<GlyphPiece> Fonts::fit_text(UsedFont& used, const PrintGlyph& glyph) {
  const StandardFace& face = *used.font->face;
  const std::u32string characters = characters_of(face, glyph.text);
  double shares = 0;
  for (const char32_t character : characters) {
    shares += is_accent(character) ? 0 : share_of(face, character);
  }
  std::vector<GlyphPiece> pieces;
  double pen = 0;
  double width = 0;
  for (const char32_t character : characters) {
    if (is_accent(character)) {
      const double accent_width = kAccentWidth * (used.font->size / 1000.0);
      pieces.push_back(fit_character(used, character, 0));
      pieces.back().offset = width == 0 ? pen : pen - ((width + accent_width) / 2);
    } else {
      width = glyph.width * (share_of(face, character) / shares);
      pieces.push_back(fit_character(used, character, width));
      pieces.back().offset = std::exchange(pen, pen + width);
    }
  }
  return pieces;
}

GlyphPiece Fonts::fit_character(UsedFont& used, char32_t character, double width) {
  const std::optional<StandardGlyph> standard = find_standard_glyph(*used.font->face, character);
  const int natural = standard ? standard->width : kSignWidth;
  SimpleFont kind{.face = standard ? standard->face : "", .size = used.font->size};
  kind.stretch = character == ' ' ? used.stretch
                                  : stretch_to_fit(used.stretch, width * 1000 / kind.size, natural);
  SimpleFont::Glyph glyph{.width = static_cast<int32_t>(std::lround(width / kind.unit_width()))};
  utf8::append(glyph.text, character);
  if (!standard) {
    glyph.drawing = draw_sign(character);
  }
  return place(used, kind, standard ? standard->code : kFirstSpareCode, std::move(glyph));
}

GlyphPiece Fonts::place(UsedFont& used, const SimpleFont& kind, uint8_t code,
                        SimpleFont::Glyph glyph) {
  const double width = glyph.width * kind.unit_width();
  for (const size_t index : used.simple_fonts) {
    SimpleFont& font = simple_fonts_[index];
    if (font.face != kind.face || font.stretch != kind.stretch) {
      continue;
    }
    const auto there = font.glyphs.find(code);
    if (there != font.glyphs.end() && there->second.text == glyph.text &&
        there->second.width == glyph.width &&
        there->second.drawing.operations == glyph.drawing.operations) {
      return {.font = index, .code = code, .width = width};
    }
    if (const std::optional<uint8_t> vacant = free_code(font, code)) {
      font.glyphs.emplace(*vacant, std::move(glyph));
      return {.font = index, .code = *vacant, .width = width};
    }
  }
  used.simple_fonts.push_back(simple_fonts_.size());
  simple_fonts_.emplace_back(kind).glyphs.emplace(code, std::move(glyph));
  return {.font = used.simple_fonts.back(), .code = code, .width = width};
}

std::string Fonts::add_resources(File& file) const {
  const std::string encoding = file.add(latin_encoding());
  std::string entries;
  for (size_t index = 0; index < simple_fonts_.size(); ++index) {
    entries += fmt::format("/F{} {}", index, add_font(file, simple_fonts_[index], encoding));
  }
  return fmt::format("/Font <<{}>>", entries);
}

}  // namespace relicfs::pdf
