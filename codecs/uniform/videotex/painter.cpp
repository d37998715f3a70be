#include "codecs/uniform/videotex/painter.h"

#include <libzvbi.h>

#include <span>

#include "codecs/uniform/sprite/palette.h"

namespace relicfs::uniform {
namespace {

// libzvbi keeps the mosaics in Unicode's private area.
constexpr char32_t kJoinedMosaicBase = 0xEE00;
constexpr char32_t kSeparatedMosaicBase = 0xEDE0;

vbi_char to_vbi_char(const Cell& cell) {
  vbi_char result{};
  char32_t character = cell.character;
  if (cell.kind != Cell::Kind::kLetter) {
    character += cell.kind == Cell::Kind::kMosaic ? kJoinedMosaicBase : kSeparatedMosaicBase;
  } else if (vbi_is_print(character) == 0) {
    // From there up, libzvbi would look for downloaded characters.
    character = '?';
  }
  result.unicode = static_cast<uint16_t>(character);
  result.foreground = cell.ink;
  result.background = cell.paper;
  result.opacity = VBI_OPAQUE;
  if (cell.half != Cell::Half::kWhole) {
    result.size = cell.half == Cell::Half::kUpper ? VBI_DOUBLE_HEIGHT : VBI_DOUBLE_HEIGHT2;
  }
  return result;
}

// Drawing needs no decoder and allocates nothing. It reads only the page and a font that is ready
// once the library is loaded, so threads may draw at once.
void paint_cells(std::span<const Cell> cells, std::span<uint8_t> pixels) {
  vbi_page page{};
  page.rows = 1;
  page.columns = static_cast<int>(cells.size());
  for (size_t column = 0; column < cells.size(); ++column) {
    page.text[column] = to_vbi_char(cells[column]);
  }
  vbi_draw_vt_page_region(&page, VBI_PIXFMT_PAL8, pixels.data(),
                          static_cast<int>(cells.size() * kCellWidth), 0, 0, page.columns, 1,
                          /*reveal=*/1, /*flash_on=*/1);
}

}  // namespace

Image paint_screen(const Screen& screen, ImageAllowance& allowance, uint64_t offset) {
  Image image = allowance.make(kScreenColumns * kCellWidth, screen.size() * kCellHeight, offset);
  image.repeat_y = 2;
  for (unsigned colour = 0; colour < 8; ++colour) {
    image.palette.push_back(primary_colour(colour));
  }
  const size_t band = image.width * kCellHeight;
  for (size_t row = 0; row < screen.size(); ++row) {
    paint_cells(screen[row], std::span(image.pixels).subspan(row * band, band));
  }
  return image;
}

CellDots paint_character(char32_t character) {
  const Cell cell{.character = character};
  CellDots dots{};
  paint_cells({&cell, 1}, dots);
  return dots;
}

}  // namespace relicfs::uniform
