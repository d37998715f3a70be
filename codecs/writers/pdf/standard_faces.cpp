#include "codecs/writers/pdf/standard_faces.h"

#include <algorithm>
#include <array>
#include <cstddef>

#include "codecs/writers/standard_widths.h"

namespace relicfs::pdf {
namespace {

struct LatinFace {
  std::string_view name;
  const AsciiWidths* widths = nullptr;
};

// Plain, italic, bold, and both.
using LatinFamily = std::array<LatinFace, 4>;

constexpr LatinFamily kSerifFaces = {{{"Times-Roman", &kTimesRoman},
                                      {"Times-Italic", &kTimesItalic},
                                      {"Times-Bold", &kTimesBold},
                                      {"Times-BoldItalic", &kTimesBoldItalic}}};
constexpr LatinFamily kSansFaces = {{{"Helvetica", &kHelvetica},
                                     {"Helvetica-Oblique", &kHelvetica},
                                     {"Helvetica-Bold", &kHelveticaBold},
                                     {"Helvetica-BoldOblique", &kHelveticaBold}}};
constexpr LatinFamily kMonoFaces = {{{"Courier", &kCourier},
                                     {"Courier-Oblique", &kCourier},
                                     {"Courier-Bold", &kCourier},
                                     {"Courier-BoldOblique", &kCourier}}};

// The characters from code 1, as latin_encoding() names them.
constexpr std::u32string_view kLowCodes =
    U"ﬁﬂ−ıŁł⁄\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327\u0328";
// Those from code 128. A blank marks a code that has none in every reader.
constexpr std::u32string_view kWindowsCodes = U"  ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
constexpr size_t kFirstWindowsCode = 128;
constexpr std::u32string_view kOtherSpaces = U"\u00A0\u2002\u2003\u2007\u2009";

struct SymbolGlyph {
  char32_t character = 0;
  uint8_t code = 0;
  int16_t width = 0;
};

constexpr auto kSymbolGlyphs = std::to_array<SymbolGlyph>(
    {{U'Α', 0x41, 722}, {U'Β', 0x42, 667},  {U'Γ', 0x47, 603}, {U'Δ', 0x44, 612},
     {U'Ε', 0x45, 611}, {U'Ζ', 0x5A, 611},  {U'Η', 0x48, 722}, {U'Θ', 0x51, 741},
     {U'Ι', 0x49, 333}, {U'Κ', 0x4B, 722},  {U'Λ', 0x4C, 686}, {U'Μ', 0x4D, 889},
     {U'Ν', 0x4E, 722}, {U'Ξ', 0x58, 645},  {U'Ο', 0x4F, 722}, {U'Π', 0x50, 768},
     {U'Ρ', 0x52, 556}, {U'Σ', 0x53, 592},  {U'Τ', 0x54, 611}, {U'Υ', 0x55, 690},
     {U'Φ', 0x46, 763}, {U'Χ', 0x43, 722},  {U'Ψ', 0x59, 795}, {U'Ω', 0x57, 768},
     {U'α', 0x61, 631}, {U'β', 0x62, 549},  {U'γ', 0x67, 411}, {U'δ', 0x64, 494},
     {U'ε', 0x65, 439}, {U'ζ', 0x7A, 494},  {U'η', 0x68, 603}, {U'θ', 0x71, 521},
     {U'ι', 0x69, 329}, {U'κ', 0x6B, 549},  {U'λ', 0x6C, 549}, {U'μ', 0x6D, 576},
     {U'ν', 0x6E, 521}, {U'ξ', 0x78, 493},  {U'ο', 0x6F, 549}, {U'π', 0x70, 549},
     {U'ρ', 0x72, 549}, {U'ς', 0x56, 439},  {U'σ', 0x73, 603}, {U'τ', 0x74, 439},
     {U'υ', 0x75, 576}, {U'φ', 0x66, 521},  {U'χ', 0x63, 549}, {U'ψ', 0x79, 686},
     {U'ω', 0x77, 686}, {U'′', 0xA2, 247},  {U'″', 0xB2, 411}, {U'ℑ', 0xC1, 686},
     {U'℘', 0xC3, 987}, {U'ℜ', 0xC2, 795},  {U'ℵ', 0xC0, 823}, {U'←', 0xAC, 987},
     {U'↑', 0xAD, 603}, {U'→', 0xAE, 987},  {U'↓', 0xAF, 603}, {U'↔', 0xAB, 1042},
     {U'↵', 0xBF, 658}, {U'⇐', 0xDC, 987},  {U'⇑', 0xDD, 603}, {U'⇒', 0xDE, 987},
     {U'⇓', 0xDF, 603}, {U'⇔', 0xDB, 1042}, {U'∀', 0x22, 713}, {U'∂', 0xB6, 494},
     {U'∃', 0x24, 549}, {U'∅', 0xC6, 823},  {U'∇', 0xD1, 713}, {U'∈', 0xCE, 713},
     {U'∉', 0xCF, 713}, {U'∋', 0x27, 439},  {U'∏', 0xD5, 823}, {U'∑', 0xE5, 713},
     {U'∗', 0x2A, 500}, {U'∙', 0xD7, 250},  {U'√', 0xD6, 549}, {U'∝', 0xB5, 713},
     {U'∞', 0xA5, 713}, {U'∠', 0xD0, 768},  {U'∧', 0xD9, 603}, {U'∨', 0xDA, 603},
     {U'∩', 0xC7, 768}, {U'∪', 0xC8, 768},  {U'∫', 0xF2, 274}, {U'∴', 0x5C, 863},
     {U'∼', 0x7E, 549}, {U'≅', 0x40, 549},  {U'≈', 0xBB, 549}, {U'≠', 0xB9, 549},
     {U'≡', 0xBA, 549}, {U'≤', 0xA3, 549},  {U'≥', 0xB3, 549}, {U'⊂', 0xCC, 713},
     {U'⊃', 0xC9, 713}, {U'⊄', 0xCB, 713},  {U'⊆', 0xCD, 713}, {U'⊇', 0xCA, 713},
     {U'⊕', 0xC5, 768}, {U'⊗', 0xC4, 768},  {U'⊥', 0x5E, 658}, {U'⋅', 0xD7, 250},
     {U'◊', 0xE0, 494}, {U'♠', 0xAA, 753},  {U'♣', 0xA7, 753}, {U'♥', 0xA9, 753},
     {U'♦', 0xA8, 753}, {U'⟨', 0xE1, 329},  {U'⟩', 0xF1, 329}});
static_assert(std::ranges::is_sorted(kSymbolGlyphs, {}, &SymbolGlyph::character));

const LatinFace& latin_face(const StandardFace& face) {
  const size_t style = (face.italic ? 1 : 0) + (face.bold ? 2 : 0);
  switch (face.family) {
    case Font::Family::kSans:
      return kSansFaces[style];
    case Font::Family::kMono:
      return kMonoFaces[style];
    default:
      return kSerifFaces[style];
  }
}

// Of a character beyond ASCII.
std::optional<size_t> latin_code(char32_t character) {
  if (kOtherSpaces.find(character) != std::u32string_view::npos) {
    return ' ';
  }
  if (character >= U'¡' && character <= U'ÿ') {
    return character;
  }
  if (const size_t index = kWindowsCodes.find(character); index != std::u32string_view::npos) {
    return kFirstWindowsCode + index;
  }
  if (const size_t index = kLowCodes.find(character); index != std::u32string_view::npos) {
    return 1 + index;
  }
  return std::nullopt;
}

}  // namespace

std::optional<StandardGlyph> find_standard_glyph(const StandardFace& face, char32_t character) {
  const LatinFace& latin = latin_face(face);
  // Printers drew the apostrophe as a closing quote, and authors used it as one.
  if (character == '\'' && face.family != Font::Family::kMono) {
    character = U'’';
  }
  if (character >= ' ' && character <= '~') {
    return StandardGlyph{latin.name, static_cast<uint8_t>(character),
                         (*latin.widths)[character - ' ']};
  }
  if (const std::optional<size_t> code = latin_code(character)) {
    return StandardGlyph{latin.name, static_cast<uint8_t>(*code)};
  }
  const auto* symbol =
      std::ranges::lower_bound(kSymbolGlyphs, character, {}, &SymbolGlyph::character);
  if (symbol != kSymbolGlyphs.end() && symbol->character == character) {
    return StandardGlyph{kSymbolFace, symbol->code, symbol->width};
  }
  return std::nullopt;
}

std::string_view latin_encoding() {
  return "/Type/Encoding /BaseEncoding/WinAnsiEncoding /Differences [1 /fi/fl/minus/dotlessi/Lslash"
         "/lslash/fraction/grave/acute/circumflex/tilde/macron/breve/dotaccent/dieresis/ring"
         "/hungarumlaut/caron/cedilla/ogonek]";
}

}  // namespace relicfs::pdf
