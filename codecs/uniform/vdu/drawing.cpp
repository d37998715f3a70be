#include "codecs/uniform/vdu/drawing.h"

#include <fmt/format.h>

#include "codecs/support/ascii.h"
#include "codecs/support/errors.h"
#include "codecs/uniform/sprite/palette.h"
#include "codecs/uniform/vdu/vdu_driver.h"

namespace relicfs::uniform {
namespace {

Point on_screen(NumberPair corner) {
  return {std::clamp(corner.x, INT16_MIN, INT16_MAX), std::clamp(corner.y, INT16_MIN, INT16_MAX)};
}

// Steps to the end of the header's numbers, and gives the first of any after the sixth.
std::optional<int32_t> read_further_numbers(ByteReader& reader, std::string_view introducer) {
  ByteReader ahead = reader;
  std::optional<int32_t> first;
  while (read_mark(ahead, ",")) {
    const auto number = read_number(ahead);
    first = first ? first : number;
  }
  if (read_mark(ahead, introducer)) {
    reader = ahead;
    return first;
  }
  reader.take_up_to(1);
  return std::nullopt;
}

// Both phases of a steady colour are the same word, which VDU codes hardly ever repeat so.
std::string_view read_drawing_palette(ByteReader& reader, const ScreenMode& mode) {
  const size_t size = std::min(mode.colours(), kPaletteRegisters) * kPaletteEntrySize;
  if (reader.remaining() < size) {
    return {};
  }
  for (ByteReader entries(reader.rest().substr(0, size)); !entries.at_end();) {
    const uint32_t first_phase = entries.u32le();
    if (entries.u32le() != first_phase) {
      return {};
    }
  }
  return reader.take(size);
}

void read_mode_word(ByteReader& reader, DrawingHeader& header) {
  if (reader.remaining() < 4) {
    return;
  }
  ByteReader ahead = reader;
  const uint32_t word = ahead.u32le();
  const auto mode = find_screen_mode(word);
  if (!mode) {
    return;
  }
  const std::string_view palette = read_drawing_palette(ahead, *mode);
  // "Origin at 0,0" and its like start with the same four bytes as a mode word.
  if (!palette.empty() || vdu_parameter_count(static_cast<uint8_t>(word)) < 4) {
    header.mode = static_cast<int32_t>(word);
    header.palette = palette;
    reader = ahead;
  }
}

Drawing take_drawing(VduDriver& driver, ImageAllowance& allowance, uint64_t offset) {
  Canvas& canvas = driver.canvas();
  Image image = allowance.make(static_cast<size_t>(canvas.bounds().width()),
                               static_cast<size_t>(canvas.bounds().height()), offset);
  image.pixels = canvas.take_pixels();
  image.palette = std::move(driver.palette());
  repeat_to_square(image, canvas.pixel());
  return {std::move(image), std::string(ascii::trim(driver.text()))};
}

}  // namespace

std::optional<DrawingHeader> read_drawing_header(ByteReader& reader, std::string_view introducer) {
  const auto scale = read_pair(reader, ",");
  const auto corner = scale ? read_pair(reader, ",") : std::nullopt;
  const auto right = corner ? read_field(reader, ",") : std::nullopt;
  const auto top = right ? read_number(reader) : std::nullopt;
  if (!top) {
    return std::nullopt;
  }
  DrawingHeader header{.scale = *scale,
                       .box = Box::between(on_screen(*corner), on_screen({*right, *top})),
                       .mode = read_further_numbers(reader, introducer)};
  if (!header.mode) {
    read_mode_word(reader, header);
  } else if (const auto mode = find_screen_mode(static_cast<uint32_t>(*header.mode))) {
    header.palette = read_drawing_palette(reader, *mode);
  }
  return header;
}

Drawing draw(const DrawingHeader& header, ByteReader codes, const SpriteArea& sprites,
             DrawingWork& work, ImageAllowance& allowance, Report& report) {
  const uint64_t offset = codes.file_offset();
  const auto mode =
      header.mode ? find_screen_mode(static_cast<uint32_t>(*header.mode)) : std::nullopt;
  if (header.mode && !mode) {
    report.warn(offset,
                fmt::format("the drawing's mode {} is no known graphics mode, so 16 colours "
                            "are assumed",
                            *header.mode));
  }
  try {
    VduDriver driver(header.box, mode, sprites, work, report);
    load_palette(driver.palette(), header.palette);
    driver.run(codes);
    if (driver.canvas().pixel().height != driver.mode().pixel.height) {
      report.lose(offset, fmt::format("the drawing passes the limit of {} pixels, and is drawn "
                                      "with less detail",
                                      Canvas::kMostPixels));
    }
    return take_drawing(driver, allowance, offset);
  } catch (const DrawingWork::Exhausted&) {
    throw FormatError(offset, "the drawings pass the limit on work");
  }
}

}  // namespace relicfs::uniform
