#include <algorithm>
#include <vector>

#include "codecs/geos/font.h"
#include "codecs/support/ascii.h"

namespace relicfs::geos {
namespace {

constexpr std::string_view kPangram = "The quick brown fox jumps over the lazy dog.";
constexpr size_t kChartColumns = 16;
// Smaller faces are doubled, to be legible on today's screens.
constexpr size_t kTallestDoubledFace = 24;

enum SpecimenColour : uint8_t { kPaper, kInk, kGrid, kBaseline };

struct PlacedGlyph {
  const Glyph* glyph;
  size_t x;
  size_t line;
};

// Fills lines word by word; a word wider than the line breaks where it must.
std::vector<PlacedGlyph> set_pangram(const Face& face, size_t line_width) {
  const auto stored = [&](int code) { return &face.glyphs[static_cast<size_t>(code - ' ')]; };
  // A display face often has capitals alone, and a sliver for each small letter.
  const bool has_small_letters = stored('m')->width * 4 > stored('M')->width;
  const auto glyph_of = [&](char c) {
    return stored(!has_small_letters && ascii::is_lower(c) ? c - 'a' + 'A' : c);
  };
  std::vector<PlacedGlyph> placed;
  size_t x = 0;
  size_t line = 0;
  for (size_t at = 0; at < kPangram.size(); ++at) {
    const bool starts_word = at > 0 && kPangram[at - 1] == ' ';
    size_t needed = 0;
    for (const char c : kPangram.substr(at, starts_word ? kPangram.find(' ', at) - at : 1)) {
      needed += glyph_of(c)->width;
    }
    if (x + needed > line_width) {
      x = 0;
      ++line;
      if (kPangram[at] == ' ') {
        continue;
      }
    }
    placed.push_back({glyph_of(kPangram[at]), x, line});
    x += placed.back().glyph->width;
  }
  return placed;
}

void fill_box(Image& image, size_t left, size_t top, size_t width, size_t height, uint8_t colour) {
  for (size_t y = top; y < top + height; ++y) {
    std::fill_n(&image.at(left, y), width, colour);
  }
}

void draw_glyph(Image& image, const Glyph& glyph, size_t height, size_t left, size_t top) {
  for (size_t y = 0; y < height; ++y) {
    for (size_t x = 0; x < glyph.width; ++x) {
      if (glyph.has_ink(x, y)) {
        image.at(left + x, top + y) = kInk;
      }
    }
  }
}

}  // namespace

Image draw_specimen(const Face& face, Decoding& decoding, uint64_t offset) {
  const size_t padding = 2 + (face.height / 8);
  const size_t margin = 3 * padding;
  const size_t widest = std::ranges::max(face.glyphs, {}, &Glyph::width).width;
  // Each cell includes the grid line on its left and on its top.
  const size_t cell_width = widest + (2 * padding) + 1;
  const size_t cell_height = face.height + (2 * padding) + 1;
  const size_t rows = (face.glyphs.size() + kChartColumns - 1) / kChartColumns;
  const size_t chart_width = (kChartColumns * cell_width) + 1;
  const size_t chart_height = (rows * cell_height) + 1;
  const size_t line_pitch = face.height + padding;
  const std::vector<PlacedGlyph> pangram = set_pangram(face, chart_width);
  const size_t chart_top = margin + ((pangram.back().line + 1) * line_pitch) + padding;

  Image image = decoding.allowance.make(chart_width + (2 * margin),
                                        chart_top + chart_height + margin, offset);
  if (decoding.is_outline) {
    return image;
  }
  image.palette = {Colour::from_rgb(0xFFFFFF), Colour::from_rgb(0x000000),
                   Colour::from_rgb(0xC8CCD4), Colour::from_rgb(0xE6F0FA)};
  image.repeat_x = image.repeat_y = face.height <= kTallestDoubledFace ? 2 : 1;

  for (const PlacedGlyph& placed : pangram) {
    draw_glyph(image, *placed.glyph, face.height, margin + placed.x,
               margin + (placed.line * line_pitch));
  }
  const size_t below_baseline = 1 + padding + std::min(face.baseline + 1, face.height);
  for (size_t row = 0; row <= rows; ++row) {
    const size_t top = chart_top + (row * cell_height);
    fill_box(image, margin, top, chart_width, 1, kGrid);
    if (row < rows) {
      fill_box(image, margin, top + below_baseline, chart_width, 1, kBaseline);
    }
  }
  for (size_t column = 0; column <= kChartColumns; ++column) {
    fill_box(image, margin + (column * cell_width), chart_top, 1, chart_height, kGrid);
  }
  for (size_t index = 0; index < face.glyphs.size(); ++index) {
    const Glyph& glyph = face.glyphs[index];
    const size_t left = margin + (index % kChartColumns * cell_width) + 1 + padding;
    const size_t top = chart_top + (index / kChartColumns * cell_height) + 1 + padding;
    draw_glyph(image, glyph, face.height, left + ((widest - glyph.width) / 2), top);
  }
  return image;
}

}  // namespace relicfs::geos
