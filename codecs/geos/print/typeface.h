#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>

#include "codecs/geos/alphabet.h"
#include "codecs/geos/font.h"
#include "codecs/geos/print/dots.h"
#include "codecs/geos/print/font_metrics.h"

namespace relicfs::geos {

// One size of a font, as the typesetter uses it: the font itself, or a stand-in of its measures.
class Typeface {
 public:
  // `face` has views into `file`.
  Typeface(std::shared_ptr<const std::string> file, Face face);
  Typeface(const FontMetrics& metrics, Alphabet alphabet);

  int height() const { return height_; }
  // The row on which letters stand.
  int baseline() const { return baseline_; }
  // Here and below, `code` is printable.
  int width(char code) const { return widths_[static_cast<size_t>(code - ' ')]; }
  int widest() const;
  bool has_measures(const FontMetrics& metrics) const;

  Dots draw(char code) const;

  size_t heap_bytes() const;

 private:
  int height_;
  int baseline_;
  std::array<uint16_t, kPrintableCodes> widths_{};

  std::shared_ptr<const std::string> file_;
  Face face_;

  // Null unless it is a stand-in.
  const FontMetrics* metrics_ = nullptr;
  Alphabet alphabet_ = Alphabet::kAscii;
};

}  // namespace relicfs::geos
