#include "codecs/geos/print/painter.h"

#include <algorithm>
#include <limits>
#include <string>

#include "codecs/geos/bitmap.h"
#include "codecs/support/utf8.h"

namespace relicfs::geos {
namespace {

constexpr size_t kMostOtherGlyphs = std::numeric_limits<uint16_t>::max() - kPrintableCodes;

Image crop(const Image& whole, size_t width, size_t first_row, size_t height) {
  Image part{.width = width, .height = height, .palette = whole.palette};
  part.pixels.reserve(width * height);
  for (size_t y = first_row; y < first_row + height; ++y) {
    const auto row = std::span(whole.pixels).subspan(y * whole.width, width);
    part.pixels.insert(part.pixels.end(), row.begin(), row.end());
  }
  return part;
}

}  // namespace

void Painter::add_sheet(std::span<const Line> lines, int height) {
  Sheet sheet{.width = kSheetWidth, .height = height};
  for (; !lines.empty(); lines = lines.subspan(1)) {
    if (lines.front().strip) {
      add_picture(lines.front(), sheet);
    } else {
      add_text(lines, sheet);
    }
  }
  printout_.sheets.push_back(std::move(sheet));
}

// Of the first line. The others may cover what hangs down from it.
void Painter::add_text(std::span<const Line> lines, Sheet& sheet) {
  const Line& line = lines.front();
  const int pen_row = line.top + line.baseline + 1;
  GlyphRun* run = nullptr;
  DrawnFont* font = nullptr;
  Look look;
  int pen = 0;
  for (size_t index = 0; index < line.items.size(); ++index) {
    const Item& item = line.items[index];
    if (!item.is_glyph()) {
      continue;
    }
    if (run == nullptr || item.look != look || item.x != pen) {
      look = item.look;
      font = &font_for_look(look);
      const int rise = pen_row - (line.cell_top(item) + look.cell_baseline() + 1);
      run = &std::get<GlyphRun>(sheet.marks.emplace_back(
          GlyphRun{.font = font->index, .x = left_edge_ + item.x, .y = pen_row, .rise = rise}));
    }
    run->glyphs.push_back({glyph_for(lines, index, *font), static_cast<int16_t>(item.advance)});
    pen = item.x + item.advance;
  }
  if (run == nullptr) {
    sheet.marks.emplace_back(GlyphRun{
        .font = font_for_look(line.items.front().look).index, .x = left_edge_, .y = pen_row});
  }
}

Painter::DrawnFont& Painter::font_for_look(const Look& look) {
  // Raised and lowered letters have the same shapes.
  constexpr unsigned kShapeBits =
      Look::kBold | Look::kOutline | Look::kUnderline | Look::kReverse | Look::kItalic;
  const auto [known, is_new] =
      fonts_.try_emplace({look.typeface, static_cast<uint8_t>(look.style & kShapeBits)});
  if (is_new) {
    known->second.index = static_cast<uint32_t>(printout_.fonts.size());
    printout_.fonts.push_back({.size = look.cell_height()});
  }
  return known->second;
}

uint16_t Painter::glyph_for(std::span<const Line> lines, size_t index, DrawnFont& font) {
  const Item& item = lines.front().items[index];
  DrawnFont::Drawn& usual = font.usual[static_cast<size_t>(item.code - ' ')];
  if (usual.character == 0) {
    usual = {item.character, add_glyph(item, item.look.draw(item.code), font)};
  }
  std::optional<Dots> cell = cutter_.cut(lines, index);
  if (!cell && usual.character != item.character) {
    cell = item.look.draw(item.code);
  }
  if (!cell || font.others.size() >= kMostOtherGlyphs) {
    return usual.glyph;
  }
  const auto [known, is_new] = font.others.try_emplace({item.character, cell->ink()});
  if (is_new) {
    known->second = add_glyph(item, *cell, font);
  }
  return known->second;
}

uint16_t Painter::add_glyph(const Item& item, const Dots& cell, DrawnFont& font) {
  std::vector<PrintGlyph>& glyphs = printout_.fonts[font.index].glyphs;
  glyphs.push_back(
      {.width = item.look.advance(item.code),
       .cell = {.top = -item.look.cell_baseline() - 1, .width = cell.width(), .dots = cell.ink()}});
  utf8::append(glyphs.back().text, item.character);
  return static_cast<uint16_t>(glyphs.size() - 1);
}

void Painter::add_picture(const Line& line, Sheet& sheet) {
  if (const std::optional<size_t> picture = cropped_picture(line)) {
    sheet.marks.emplace_back(PrintedPicture{
        *picture, {left_edge_ + line.strip->left, line.top, line.strip->width, line.height}});
  }
}

std::optional<size_t> Painter::cropped_picture(const Line& line) {
  const PictureStrip& strip = *line.strip;
  const auto [whole, is_packed] = unpacked_.try_emplace(strip.picture);
  if (is_packed) {
    // The document has told of any damage.
    Report ignored;
    whole->second = read_picture(Record{strip.picture->record}, 0, Colouring::kBlackOnWhite,
                                 allowance_, ignored);
  }
  if (!whole->second || strip.width <= 0) {
    return std::nullopt;
  }
  const auto [known, is_new] =
      crops_.try_emplace({strip.picture, strip.width, strip.first_row}, printout_.pictures.size());
  if (is_new) {
    printout_.pictures.push_back(crop(*whole->second, static_cast<size_t>(strip.width),
                                      static_cast<size_t>(strip.first_row),
                                      static_cast<size_t>(line.height)));
  }
  return known->second;
}

}  // namespace relicfs::geos
