#include "codecs/geos/print/typeface.h"

#include <algorithm>
#include <string_view>
#include <utility>

#include "codecs/geos/print/manuscript.h"
#include "codecs/geos/print/stand_in.h"
#include "codecs/support/footprint.h"
#include "codecs/support/utf8.h"

namespace relicfs::geos {
namespace {

char32_t character_at(char code, Alphabet alphabet) {
  const std::string text = to_text({&code, 1}, alphabet);
  std::string_view rest = text;
  return utf8::take(rest);
}

}  // namespace

Typeface::Typeface(std::shared_ptr<const std::string> file, Face face)
    : height_(static_cast<int>(face.height)),
      baseline_(static_cast<int>(face.baseline)),
      file_(std::move(file)),
      face_(std::move(face)) {
  for (size_t index = 0; index < kPrintableCodes; ++index) {
    widths_[index] =
        static_cast<uint16_t>(std::min<size_t>(face_.glyphs[index].width, kSheetWidth));
  }
}

Typeface::Typeface(const FontMetrics& metrics, Alphabet alphabet)
    : height_(metrics.height),
      baseline_(metrics.baseline),
      metrics_(&metrics),
      alphabet_(alphabet) {
  std::ranges::copy(metrics.widths, widths_.begin());
  if (alphabet == Alphabet::kAscii || (alphabet == Alphabet::kGerman && metrics.is_german)) {
    return;
  }
  // This edition was never measured, and its letters do not fit the widths of the signs.
  for (char code = ' '; is_printable(code); ++code) {
    if (const char32_t character = character_at(code, alphabet); character > '~') {
      widths_[static_cast<size_t>(code - ' ')] =
          static_cast<uint16_t>(width(width_model(character)));
    }
  }
}

int Typeface::widest() const {
  return std::ranges::max(widths_);
}

bool Typeface::has_measures(const FontMetrics& metrics) const {
  return height_ == metrics.height && baseline_ == metrics.baseline &&
         std::ranges::equal(widths_, metrics.widths);
}

Dots Typeface::draw(char code) const {
  if (metrics_ != nullptr) {
    return draw_stand_in(character_at(code, alphabet_), width(code), *metrics_);
  }
  const Glyph& glyph = face_.glyphs[static_cast<size_t>(code - ' ')];
  Dots dots(width(code), height_);
  for (int y = 0; y < dots.height(); ++y) {
    for (int x = 0; x < dots.width(); ++x) {
      dots.set(x, y, glyph.has_ink(static_cast<size_t>(x), static_cast<size_t>(y)));
    }
  }
  return dots;
}

size_t Typeface::heap_bytes() const {
  return relicfs::heap_bytes(file_, face_);
}

}  // namespace relicfs::geos
