#include "codecs/press/dots.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "codecs/support/errors.h"

namespace relicfs::press {
namespace {

// Two of the commands are a byte and an argument, and the others a word.
enum DotsCommand : uint16_t {
  kSetWindow = 1,
  kSetSize = 2,
  kDotsFollow = 3,
  kDotsFromFile = 4,
  kDotsFromPressFile = 5,
  kSetSampling = 6,
};
constexpr uint8_t kSetCoding = 1;
constexpr uint8_t kSetMode = 2;

enum Direction : uint8_t { kRightward, kLeftward, kUpward, kDownward };

constexpr size_t kDeepestCoding = 16;
constexpr int32_t kMicasInAScreenDot = 32;
// Interlisp leaves the commands out of the length that it gives.
constexpr size_t kMostUnderstatement = 32;

struct Span {
  size_t skipped = 0;
  size_t shown = 0;
};

struct Raster {
  // Zero for a bitmap, in which 1 is black; else the bits of a sample, in which 0 is black.
  size_t coding = 0;
  size_t dots = 0;
  size_t lines = 0;
  std::optional<Span> dot_window;
  std::optional<Span> line_window;
  unsigned dot_direction = kUpward;
  unsigned line_direction = kRightward;
  int32_t width = 0;
  int32_t height = 0;
  // The samples that stand for black and white, if the range is not the whole.
  int32_t black = 0;
  int32_t white = 0;

  size_t depth() const { return std::max<size_t>(coding, 1); }
  bool has_upright_lines() const { return dot_direction >= kUpward; }
};

Span read_span(ByteReader& data) {
  const size_t skipped = data.u16be();
  return {skipped, data.u16be()};
}

// The other properties tell a printer how to make halftones.
void read_sampling(ByteReader properties, Raster& raster) {
  constexpr uint16_t kInputRange = 0;
  constexpr size_t kSizeOfOthers = 6;
  while (properties.remaining() >= 6) {
    if (properties.u16be() == kInputRange) {
      raster.black = properties.u16be();
      raster.white = properties.u16be();
    } else {
      properties.take_up_to(kSizeOfOthers);
    }
  }
}

Raster read_raster(ByteReader& data) {
  Raster raster;
  for (uint16_t command = data.u16be(); command != kDotsFollow; command = data.u16be()) {
    const unsigned argument = command & 0xFFU;
    if (command >> 8U == kSetCoding) {
      raster.coding = argument;
      raster.dots = data.u16be();
      raster.lines = data.u16be();
    } else if (command >> 8U == kSetMode) {
      raster.dot_direction = argument / 4 % 4;
      raster.line_direction = argument % 4;
    } else if (command == kSetWindow) {
      raster.dot_window = read_span(data);
      raster.line_window = read_span(data);
    } else if (command == kSetSize) {
      raster.width = data.u16be();
      raster.height = data.u16be();
    } else if (command == kSetSampling) {
      read_sampling(data.section(data.u16be() * size_t{2}), raster);
    } else if (command == kDotsFromFile || command == kDotsFromPressFile) {
      const uint64_t offset = data.file_offset();
      data.skip(command == kDotsFromFile ? 0 : 2);
      throw FormatError(offset,
                        fmt::format("it is kept in another file, {}", data.take(data.u8())));
    } else {
      throw FormatError(data.file_offset() - 2,
                        fmt::format("it has the unknown command {}", command));
    }
  }
  if (raster.coding > kDeepestCoding ||
      raster.has_upright_lines() == (raster.line_direction >= kUpward)) {
    throw FormatError(data.file_offset(), "its coding or direction is unknown");
  }
  return raster;
}

Span within(std::optional<Span> window, size_t count) {
  const size_t skipped = window ? std::min(window->skipped, count) : 0;
  return {skipped, std::min(window ? window->shown : count, count - skipped)};
}

// A sample of more than 8 bits is looked up by its first 8.
std::vector<Colour> palette_of(const Raster& raster) {
  if (raster.coding == 0) {
    return {Colour::from_rgb(0xFFFFFF), Colour{}};
  }
  const size_t bits = std::min<size_t>(raster.coding, 8);
  const int32_t step = 1 << (raster.coding - bits);
  const int32_t last = (1 << bits) - 1;
  const bool has_range = raster.black != raster.white;
  const int32_t black = has_range ? raster.black : 0;
  const int32_t white = has_range ? raster.white : last * step;
  std::vector<Colour> palette;
  for (int32_t index = 0; index <= last; ++index) {
    const auto grey =
        static_cast<uint8_t>(std::clamp(((index * step) - black) * 255 / (white - black), 0, 255));
    palette.push_back({grey, grey, grey});
  }
  return palette;
}

// At most 8 bits, which start within `samples`.
uint8_t bits_at(std::string_view samples, uint64_t bit, size_t count) {
  const auto byte = static_cast<size_t>(bit / 8);
  const unsigned next = byte + 1 < samples.size() ? static_cast<uint8_t>(samples[byte + 1]) : 0U;
  const unsigned pair = unsigned{static_cast<uint8_t>(samples[byte])} << 8U | next;
  return static_cast<uint8_t>(pair >> (16 - (bit % 8) - count) & ((1U << count) - 1));
}

size_t along(unsigned direction, size_t step, size_t count) {
  return direction == kRightward || direction == kDownward ? step : count - 1 - step;
}

Dots draw_raster(const Raster& raster, std::string_view samples, uint64_t line_bits, Image image) {
  const Span dots = within(raster.dot_window, raster.dots);
  const Span lines = within(raster.line_window, raster.lines);
  const size_t kept_bits = std::min<size_t>(raster.depth(), 8);
  image.palette = palette_of(raster);
  const auto paper = static_cast<uint8_t>(
      std::ranges::max_element(image.palette, {}, &Colour::red) - image.palette.begin());
  bool is_cut_short = false;
  for (size_t line = 0; line < lines.shown; ++line) {
    const size_t across = along(raster.line_direction, line, lines.shown);
    uint64_t bit = ((lines.skipped + line) * line_bits) + (dots.skipped * raster.depth());
    for (size_t dot = 0; dot < dots.shown; ++dot, bit += raster.depth()) {
      const size_t place = along(raster.dot_direction, dot, dots.shown);
      is_cut_short = bit / 8 >= samples.size();
      (raster.has_upright_lines() ? image.at(across, place) : image.at(place, across)) =
          is_cut_short ? paper : bits_at(samples, bit, kept_bits);
    }
  }
  const auto micas = [](int32_t given, size_t pixels) {
    return given > 0 ? given : static_cast<int32_t>(pixels) * kMicasInAScreenDot;
  };
  const int32_t width = micas(raster.width, image.width);
  const int32_t height = micas(raster.height, image.height);
  return {std::move(image), width, height, is_cut_short};
}

uint64_t bytes_of_lines(const Raster& raster, uint64_t line_bits) {
  return ((line_bits * raster.lines) + 15) / 16 * 2;
}

// Lines fill whole words, unless the length of the samples shows that they run on.
uint64_t bits_of_line(const Raster& raster, size_t sample_bytes) {
  const uint64_t dense = uint64_t{raster.dots} * raster.depth();
  const uint64_t padded = (dense + 15) / 16 * 16;
  return bytes_of_lines(raster, dense) == sample_bytes ? dense : padded;
}

}  // namespace

Dots read_dots(ByteReader& data, uint64_t length, ImageAllowance& allowance) {
  const uint64_t offset = data.file_offset();
  const auto stated = static_cast<size_t>(std::min<uint64_t>(length, data.remaining()));
  ByteReader picture(data.rest().substr(0, stated + kMostUnderstatement), offset);
  data.skip(stated);
  const Raster raster = read_raster(picture);

  size_t sample_bytes = stated - std::min(stated, picture.position());
  const uint64_t line_bits = bits_of_line(raster, sample_bytes);
  if (const uint64_t needed = bytes_of_lines(raster, line_bits);
      needed > sample_bytes && needed <= picture.remaining()) {
    sample_bytes = static_cast<size_t>(needed);
    data.skip(picture.position() + sample_bytes - stated);
  }

  const size_t dots = within(raster.dot_window, raster.dots).shown;
  const size_t lines = within(raster.line_window, raster.lines).shown;
  return draw_raster(raster, picture.take(sample_bytes), line_bits,
                     raster.has_upright_lines() ? allowance.make(lines, dots, offset)
                                                : allowance.make(dots, lines, offset));
}

}  // namespace relicfs::press
