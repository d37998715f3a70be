#include "codecs/geos/bitmap.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <utility>

#include "codecs/support/errors.h"

namespace relicfs::geos {
namespace {

// A cell is 8 by 8 pixels, with one colour byte: ink in the high half and paper in the low.
constexpr size_t kCellSide = 8;
// Dark on light grey: the screen's own colours, which a cell has until somebody paints it.
constexpr char kDefaultCell = '\xBF';
constexpr unsigned kBlackOnWhiteCell = 0x01;
constexpr std::array<uint32_t, 16> kC64Colours{
    0x000000, 0xFFFFFF, 0x68372B, 0x70A4B2, 0x6F3D86, 0x588D43, 0x352879, 0xB8C76F,
    0x6F4F25, 0x433900, 0x9A6759, 0x444444, 0x6C6C6C, 0x9AD284, 0x6C5EB5, 0x959595};

constexpr uint8_t kFirstLiteralPacket = 128;
constexpr uint8_t kFirstPatternPacket = 220;

constexpr size_t kPaintingColumns = 80;
constexpr size_t kPaintingStrips = 45;
constexpr size_t kStripRows = 16;
constexpr size_t kStripBitmapSize = kPaintingColumns * kStripRows;
constexpr size_t kStripColoursOffset = kStripBitmapSize + 8;
constexpr size_t kStripColoursSize = kStripBitmapSize / kCellSide;
constexpr uint8_t kFirstCellPacket = 0x40;
constexpr uint8_t kFirstRunPacket = 0x80;

// For each byte of a bitmap, its eight pixels: all ones for ink, and zero for paper.
constexpr auto kInkMasks = [] {
  std::array<uint64_t, 256> masks{};
  for (unsigned bits = 0; bits < masks.size(); ++bits) {
    std::array<uint8_t, kCellSide> pixels{};
    for (unsigned x = 0; x < kCellSide; ++x) {
      pixels[x] = (bits & (0x80U >> x)) != 0 ? 0xFF : 0;
    }
    masks[bits] = std::bit_cast<uint64_t>(pixels);
  }
  return masks;
}();

// `rows` and `cells` cover the whole image.
void paint(Image& image, std::string_view rows, std::string_view cells) {
  constexpr uint64_t kEachPixel = 0x0101'0101'0101'0101;
  const bool is_coloured = cells.find_first_not_of(kDefaultCell) != std::string_view::npos;
  for (size_t index = 0; index < (is_coloured ? kC64Colours.size() : 2); ++index) {
    image.palette.push_back(Colour::from_rgb(kC64Colours[index]));
  }
  const size_t columns = image.width / kCellSide;
  for (size_t y = 0; y < image.height; ++y) {
    uint8_t* const row = &image.at(0, y);
    for (size_t column = 0; column < columns; ++column) {
      const uint64_t ink = kInkMasks[static_cast<uint8_t>(rows[(y * columns) + column])];
      const unsigned cell = is_coloured
                                ? static_cast<uint8_t>(cells[(y / kCellSide * columns) + column])
                                : kBlackOnWhiteCell;
      const uint64_t pixels =
          (ink & (kEachPixel * (cell >> 4U))) | (~ink & (kEachPixel * (cell & 0x0FU)));
      std::memcpy(row + (column * kCellSide), &pixels, sizeof pixels);
    }
  }
}

void append_repeated(std::string& out, std::string_view unit, size_t count, size_t wanted) {
  for (; count > 0 && !unit.empty() && out.size() < wanted; --count) {
    out += unit;
  }
}

void append_run(std::string& out, ByteReader& packets, size_t count) {
  if (!packets.at_end()) {
    out.append(count, static_cast<char>(packets.u8()));
  }
}

// Stops at a pattern packet, or once `out` has `wanted` bytes.
void unpack_simple_packets(ByteReader& packets, size_t wanted, std::string& out) {
  while (!packets.at_end() && out.size() < wanted && packets.peek() < kFirstPatternPacket) {
    const uint8_t code = packets.u8();
    if (code < kFirstLiteralPacket) {
      append_run(out, packets, code);
    } else {
      out += packets.take_up_to(code - kFirstLiteralPacket);
    }
  }
}

// Leaves `packets` at the first byte that could not be used.
std::string unpack_picture(ByteReader& packets, size_t wanted) {
  std::string out;
  unpack_simple_packets(packets, wanted, out);
  while (packets.remaining() > 1 && out.size() < wanted && packets.peek() > kFirstPatternPacket) {
    const size_t length = packets.u8() - kFirstPatternPacket;
    const size_t count = packets.u8();
    // What repeats is itself packed, though it holds no further pattern.
    ByteReader inner(packets.rest().substr(0, length));
    std::string pattern;
    unpack_simple_packets(inner, std::string::npos, pattern);
    packets.skip(inner.position());
    if (!inner.at_end()) {
      break;
    }
    append_repeated(out, pattern, count == 0 ? 256 : count, wanted);
    unpack_simple_packets(packets, wanted, out);
  }
  return out;
}

bool is_grey(unsigned colour) {
  const Colour rgb = Colour::from_rgb(kC64Colours[colour]);
  return rgb.red == rgb.green && rgb.green == rgb.blue;
}

// Many programs wrote no colours, or only the first few. The rest follow the commonest that are
// there, so that the picture has one background; greys alone make it black on white.
void complete_colours(std::string& bytes, size_t bitmap_size, size_t cell_count) {
  std::array<size_t, 256> uses{};
  bool has_hue = false;
  for (const char stored : std::string_view(bytes).substr(bitmap_size)) {
    const unsigned cell = static_cast<uint8_t>(stored);
    const unsigned ink = cell >> 4U;
    const unsigned paper = cell & 0x0FU;
    uses[cell] += ink != paper ? 1 : 0;
    has_hue = has_hue || !is_grey(ink) || !is_grey(paper);
  }
  if (!has_hue) {
    bytes.resize(bitmap_size);
    bytes.resize(bitmap_size + cell_count, kDefaultCell);
    return;
  }
  const auto commonest = static_cast<unsigned>(std::ranges::max_element(uses) - uses.begin());
  bytes.resize(bitmap_size + cell_count,
               static_cast<char>(uses[commonest] > 0 ? commonest : kBlackOnWhiteCell));
}

Image unpack_image(const Record& record, size_t number, Colouring colouring,
                   ImageAllowance& allowance, Report& report) {
  ByteReader packets = record.reader();
  const uint64_t offset = packets.file_offset();
  const size_t columns = packets.u8();
  const size_t height = packets.u16le();
  Image image = allowance.make(columns * kCellSide, height, offset);
  const size_t bitmap_size = columns * height;
  const size_t cell_count =
      colouring == Colouring::kStored ? columns * ((height + kCellSide - 1) / kCellSide) : 0;
  // One stream: a packet may run on from the bitmap into the colours.
  std::string bytes = unpack_picture(packets, bitmap_size + cell_count);
  if (bytes.size() < bitmap_size) {
    report.lose(packets.file_offset(),
                fmt::format("the picture in record {} {} after {} of its {} rows", number,
                            packets.at_end() ? "ends" : "has a bad packet", bytes.size() / columns,
                            height));
    bytes.resize(bitmap_size);
  }
  if (bytes.size() < bitmap_size + cell_count) {
    complete_colours(bytes, bitmap_size, cell_count);
  }
  bytes.resize(bitmap_size + cell_count);
  if (colouring != Colouring::kUnpainted) {
    paint(image, bytes, std::string_view(bytes).substr(bitmap_size));
  }
  return image;
}

std::string unpack_strip(ByteReader& packets) {
  constexpr size_t kWanted = kStripColoursOffset + kStripColoursSize;
  std::string out;
  while (!packets.at_end() && packets.peek() != 0 && out.size() < kWanted) {
    const uint8_t code = packets.u8();
    if (code < kFirstCellPacket) {
      out += packets.take_up_to(code);
    } else if (code < kFirstRunPacket) {
      append_repeated(out, packets.take_up_to(kCellSide), code - kFirstCellPacket, kWanted);
    } else {
      append_run(out, packets, code - kFirstRunPacket);
    }
  }
  return out;
}

void append_strip(Decoding& decoding, size_t number, std::string& rows, std::string& cells) {
  const Record& record = decoding.file.records[number];
  ByteReader packets = record.reader();
  std::string strip = unpack_strip(packets);
  // geoPaint 1.0 itself leaves out the last eight colours.
  if (!strip.empty() && strip.size() < kStripBitmapSize + kStripColoursSize) {
    decoding.report.lose(packets.file_offset(),
                         fmt::format("the strip in record {} ends after {} of its {} bytes", number,
                                     strip.size(), kStripColoursOffset + kStripColoursSize));
  }
  if (decoding.is_outline) {
    return;
  }
  strip.resize(std::max(strip.size(), kStripColoursOffset));
  strip.resize(kStripColoursOffset + kStripColoursSize, kDefaultCell);
  // A strip is stored cell by cell, not row by row.
  for (size_t y = 0; y < kStripRows; ++y) {
    for (size_t column = 0; column < kPaintingColumns; ++column) {
      const size_t cell = (y / kCellSide * kPaintingColumns) + column;
      rows += strip[(cell * kCellSide) + (y % kCellSide)];
    }
  }
  cells.append(strip, kStripColoursOffset);
}

}  // namespace

std::optional<Image> read_picture(Decoding& decoding, size_t record_number, Colouring colouring) {
  return read_picture(decoding.file.records[record_number], record_number,
                      decoding.is_outline ? Colouring::kUnpainted : colouring, decoding.allowance,
                      decoding.report);
}

std::optional<Image> read_picture(const Record& record, size_t record_number, Colouring colouring,
                                  ImageAllowance& allowance, Report& report) {
  try {
    return unpack_image(record, record_number, colouring, allowance, report);
  } catch (const FormatError& error) {
    report.lose(error.offset(), fmt::format("the picture in record {} is not shown: {}",
                                            record_number, error.what()));
    return std::nullopt;
  }
}

PictureUse printed_use(const Document& document, size_t picture) {
  const Image& image = document.pictures[picture].image;
  return {picture, static_cast<double>(image.width) * kPointsPerDot,
          static_cast<double>(image.height) * kPointsPerDot};
}

void decode_geopaint(Decoding& decoding) {
  std::string rows;
  std::string cells;
  for (size_t number = 0; number < kRecordCount; ++number) {
    if (number < kPaintingStrips) {
      append_strip(decoding, number, rows, cells);
    } else if (const Record& record = decoding.file.records[number]; !record.empty()) {
      decoding.report.lose(record.offset,
                           fmt::format("record {} lies below the end of the painting", number));
    }
  }
  Image& image = decoding.document.pictures.emplace_back().image;
  if (!decoding.is_outline) {
    image = decoding.allowance.make(kPaintingColumns * kCellSide, kPaintingStrips * kStripRows, 0);
    paint(image, rows, cells);
  }
}

}  // namespace relicfs::geos
