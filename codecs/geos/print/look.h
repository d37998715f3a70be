#pragma once

// What the styles do to a font's measures and shapes.

#include <cstdint>

#include "codecs/geos/print/dots.h"
#include "codecs/geos/print/typeface.h"

namespace relicfs::geos {

// Of any line, before its spacing is added.
constexpr int kRowsAboveText = 2;

// A typeface in a style.
struct Look {
  // The bits of a font escape's style.
  enum Style : uint8_t {
    kSubscript = 0x02,
    kSuperscript = 0x04,
    kOutline = 0x08,
    kItalic = 0x10,
    kReverse = 0x20,
    kBold = 0x40,
    kUnderline = 0x80,
  };

  const Typeface* typeface = nullptr;
  uint8_t style = 0;

  bool has(Style bit) const { return (style & bit) != 0; }
  bool operator==(const Look&) const = default;

  int advance(char code) const {
    return typeface->width(code) + (has(kBold) ? 1 : 0) + outlining();
  }
  int cell_height() const { return typeface->height() + outlining(); }
  int cell_baseline() const { return typeface->baseline() + outlining(); }

  // What it asks of its line.
  int line_height() const {
    return cell_height() + (has(kSuperscript) || has(kSubscript) ? typeface->height() / 2 : 0);
  }
  int line_baseline() const {
    return cell_baseline() + (has(kSuperscript) ? typeface->baseline() / 2 : 0);
  }

  // How far that row of a cell is moved to the right.
  int slant(int row) const { return has(kItalic) ? (cell_height() - 1 - row) / 2 : 0; }
  // A space that is not drawn covers nothing either.
  bool draws(char code) const { return code != ' ' || has(kUnderline); }
  Dots draw(char code) const;

 private:
  int outlining() const { return has(kOutline) ? 2 : 0; }
};

}  // namespace relicfs::geos
