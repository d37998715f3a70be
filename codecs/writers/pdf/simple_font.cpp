#include "codecs/writers/pdf/simple_font.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <iterator>

#include "codecs/support/ascii.h"
#include "codecs/writers/pdf/standard_faces.h"
#include "codecs/writers/pdf/syntax.h"

namespace relicfs::pdf {
namespace {

bool stands_for_its_code(uint8_t code, const SimpleFont::Glyph& glyph) {
  return code >= ' ' && code <= '~' && glyph.text.size() == 1 &&
         glyph.text[0] == static_cast<char>(code);
}

std::string unicode_map(const SimpleFont& font) {
  constexpr size_t kMostCodesInASection = 100;
  std::string map =
      "/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n"
      "/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def\n"
      "/CMapName/Adobe-Identity-UCS def/CMapType 2 def\n"
      "1 begincodespacerange<00><FF>endcodespacerange\n";
  for (auto next = font.glyphs.begin(); next != font.glyphs.end();) {
    std::string section;
    size_t count = 0;
    for (; next != font.glyphs.end() && count < kMostCodesInASection; ++next, ++count) {
      const auto& [code, glyph] = *next;
      fmt::format_to(std::back_inserter(section), "<{:02X}><{}>\n", code,
                     utf16_digits(glyph.text.empty() ? " " : glyph.text));
    }
    map += fmt::format("{} beginbfchar\n{}endbfchar\n", count, section);
  }
  return map + "endcmap CMapName currentdict/CMap defineresource pop end end\n";
}

std::string width_entries(const SimpleFont& font) {
  const unsigned first = font.glyphs.begin()->first;
  std::string widths;
  unsigned next = first;
  for (const auto& [code, glyph] : font.glyphs) {
    for (; next < code; ++next) {
      widths += "0 ";
    }
    append_number(widths, glyph.width);
    ++next;
  }
  return fmt::format("/FirstChar {} /LastChar {} /Widths [{}]", first, next - 1, widths);
}

// Poppler tells the size of drawn type from the glyphs that are named as letters.
std::string glyph_name(uint8_t code, const SimpleFont::Glyph& glyph) {
  return stands_for_its_code(code, glyph) && ascii::is_letter(glyph.text[0])
             ? "/" + glyph.text
             : fmt::format("/g{}", code);
}

std::string type3_entries(File& file, const SimpleFont& font) {
  std::string names;
  std::string procedures;
  GlyphDrawing box{.right = 1, .top = 1};
  unsigned next = UINT32_MAX;
  for (const auto& [code, glyph] : font.glyphs) {
    const GlyphDrawing& drawing = glyph.drawing;
    const std::string name = glyph_name(code, glyph);
    std::string procedure;
    append_operation(procedure, "d1", glyph.width, 0, drawing.left, drawing.bottom, drawing.right,
                     drawing.top);
    procedures += name + ' ' + file.add_stream("", procedure + drawing.operations);
    names += code == next ? name : fmt::format(" {}{}", code, name);
    next = code + 1U;
    box = {.left = std::min(box.left, drawing.left),
           .bottom = std::min(box.bottom, drawing.bottom),
           .right = std::max(box.right, drawing.right),
           .top = std::max(box.top, drawing.top)};
  }
  return fmt::format(
      "/Subtype/Type3 /FontMatrix [{0:.3f} 0 0 {0:.3f} 0 0] /FontBBox [{1} {2} {3} {4}]"
      "/Encoding <</Differences [{5}]>> /CharProcs <<{6}>> /Resources <<>>",
      1.0 / font.units_per_size, box.left, box.bottom, box.right, box.top, names, procedures);
}

}  // namespace

std::string add_font(File& file, const SimpleFont& font, const std::string& encoding) {
  std::string entries = "/Type/Font " + width_entries(font);
  if (font.face.empty()) {
    entries += type3_entries(file, font);
  } else {
    entries += fmt::format("/Subtype/Type1 /BaseFont/{} ", font.face);
    entries += font.face == kSymbolFace ? "" : "/Encoding " + encoding;
  }
  entries += "/ToUnicode " + file.add_stream("", unicode_map(font));
  return file.add(entries);
}

}  // namespace relicfs::pdf
