#include "codecs/geos/print/look.h"

namespace relicfs::geos {
namespace {

template <typename Ink>
Dots dots_where(int width, int height, const Ink& has_ink) {
  Dots dots(width, height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      dots.set(x, y, has_ink(x, y));
    }
  }
  return dots;
}

Dots emboldened(const Dots& glyph) {
  return dots_where(glyph.width() + 1, glyph.height(),
                    [&](int x, int y) { return glyph.at(x, y) || glyph.at(x - 1, y); });
}

Dots outlined(const Dots& glyph) {
  const auto is_in_row = [&](int x, int y) {
    return glyph.at(x - 2, y) || glyph.at(x - 1, y) || glyph.at(x, y);
  };
  return dots_where(glyph.width() + 2, glyph.height() + 2, [&](int x, int y) {
    return !glyph.at(x - 1, y - 1) &&
           (is_in_row(x, y - 2) || is_in_row(x, y - 1) || is_in_row(x, y));
  });
}

void invert_row(Dots& cell, int y) {
  for (int x = 0; x < cell.width(); ++x) {
    cell.set(x, y, !cell.at(x, y));
  }
}

}  // namespace

Dots Look::draw(char code) const {
  if (!draws(code)) {
    return {0, 0};
  }
  Dots cell = typeface->draw(code);
  if (has(kBold)) {
    cell = emboldened(cell);
  }
  if (has(kOutline)) {
    cell = outlined(cell);
  }
  if (has(kUnderline)) {
    invert_row(cell, cell_baseline() + 1);
  }
  for (int y = 0; has(kReverse) && y < cell.height(); ++y) {
    invert_row(cell, y);
  }
  if (has(kItalic)) {
    cell = dots_where(cell.width() + slant(0), cell.height(),
                      [&](int x, int y) { return cell.at(x - slant(y), y); });
  }
  return cell;
}

}  // namespace relicfs::geos
