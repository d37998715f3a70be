#include "codecs/xerox/printer_font.h"

#include <algorithm>
#include <limits>

namespace relicfs::xerox {
namespace {

std::optional<CharacterWidths> own_widths(FontRequest font, const WidthsFile& file) {
  for (const uint8_t face : {font.face, uint8_t{0}}) {
    font.face = face;
    if (auto widths = file.find(font)) {
      return widths;
    }
    if (auto widths = standard_widths(font)) {
      return widths;
    }
  }
  return std::nullopt;
}

CharacterWidths stand_in_widths(const FontRequest& font, Font::Family stand_in) {
  std::string_view family = "timesroman";
  if (stand_in != Font::Family::kSerif) {
    family = stand_in == Font::Family::kSans ? "helvetica" : "gacha";
  }
  const uint8_t face = FontRequest::face_of(font.is_bold(), font.is_italic());
  return standard_widths({family, face, font.size}).value();
}

int16_t narrowed(int32_t advance) {
  using Limits = std::numeric_limits<int16_t>;
  return static_cast<int16_t>(std::clamp<int32_t>(advance, Limits::min(), Limits::max()));
}

}  // namespace

PrinterFont::PrinterFont(const FontRequest& font, const WidthsFile& file,
                         std::optional<Repertoire> repertoire)
    : repertoire_(repertoire.value_or(family_of(font.family).repertoire)) {
  const Font::Family stand_in = family_of(font.family).stand_in;
  const CharacterWidths spare = stand_in_widths(font, stand_in);
  const std::optional<CharacterWidths> own = own_widths(font, file);
  has_own_widths_ = own.has_value();
  for (size_t byte = 0; byte < widths_.size(); ++byte) {
    const std::optional<int32_t> width = own ? (*own)[byte] : spare[byte];
    present_[byte] = width.has_value();
    widths_[byte] = width.value_or(byte < ' ' ? 0 : spare[byte].value_or(*spare['n']));
  }
  if (repertoire_ == Repertoire::kSmalltalk) {
    // Its symbols were in Smalltalk's own fonts, whose widths no Fonts.Widths has.
    for (uint8_t byte = 0; byte < ' '; ++byte) {
      present_[byte] = !glyph_text(static_cast<char>(byte), repertoire_).empty();
      widths_[byte] = present_[byte] ? *spare['w'] : 0;
    }
  }
  widest_ = std::ranges::max(widths_);
  print_font_.size = std::max(font.size.in_micas(), 1);
  print_font_.face = StandardFace{stand_in, font.is_bold(), font.is_italic()};
}

uint16_t PrinterFont::add_glyph(Spelling spelling) {
  const auto [accent, byte] = spelling;
  print_font_.glyphs.push_back(
      {.text = glyph_text(static_cast<char>(byte), repertoire_, static_cast<char>(accent)),
       .width = widths_[byte]});
  accents_.push_back(is_accent(static_cast<char>(byte), repertoire_) ? byte : 0);
  return static_cast<uint16_t>(accents_.size() - 1);
}

void PrinterFont::set(GlyphRun& run, uint8_t byte, int32_t advance) {
  const uint8_t accent = run.glyphs.empty() ? 0 : accents_[run.glyphs.back().glyph];
  if (accent != 0 && byte > ' ') {
    const auto [entry, is_new] = accented_glyphs_.try_emplace({accent, byte});
    if (is_new) {
      entry->second = add_glyph(entry->first);
    }
    run.glyphs.back() = {entry->second, narrowed(run.glyphs.back().advance + advance)};
    return;
  }
  if (!glyphs_[byte]) {
    glyphs_[byte] = add_glyph({0, byte});
  }
  run.glyphs.push_back({*glyphs_[byte], narrowed(advance)});
}

}  // namespace relicfs::xerox
