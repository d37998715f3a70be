#include "codecs/geos/print/ruler.h"

#include <algorithm>

#include "codecs/support/byte_reader.h"

namespace relicfs::geos {
namespace {

constexpr unsigned kDecimalStopFlag = 0x8000;
constexpr unsigned kOpensParagraphFlag = 0x10;
constexpr unsigned kOpensTextFlag = 0x20;
constexpr int kShortestLine = 80;

int limited_margin(int margin, int right) {
  // geoWrite loses the borrow when it works out the limit, and then has none. Only a margin that
  // leaves no line at all is held to it here.
  if (right % 256 < kShortestLine && margin < right) {
    return margin;
  }
  return std::min(margin, std::max(0, right - kShortestLine) / 8 * 8);
}

}  // namespace

DotRuler::DotRuler(std::string_view arguments, int page_width) {
  constexpr std::array kAlignments{Alignment::kLeft, Alignment::kCentre, Alignment::kRight,
                                   Alignment::kJustified};
  constexpr std::array kSpacings{Spacing::kSingle, Spacing::kOneAndAHalf, Spacing::kDouble,
                                 Spacing::kSingle};
  ByteReader words(arguments);
  const int stored_left = words.u16le();
  const int stored_right = words.u16le();
  right = stored_right == 0 ? page_width - 1 : std::min(stored_right, page_width - 1);
  left = limited_margin(stored_left, right);
  for (Stop& stop : stops) {
    const unsigned word = words.u16le();
    stop = {static_cast<int>(word & ~kDecimalStopFlag), (word & kDecimalStopFlag) != 0};
  }
  paragraph = limited_margin(words.u16le(), right);
  const unsigned flags = words.u8();
  alignment = kAlignments[flags & 3U];
  spacing = kSpacings[(flags >> 2U) & 3U];
  opens_paragraph = (flags & kOpensParagraphFlag) != 0;
  opens_text = (flags & kOpensTextFlag) != 0;
}

std::optional<DotRuler::Stop> DotRuler::stop_after(int x) const {
  const auto next =
      std::ranges::find_if(stops, [&](const Stop& stop) { return stop.position > x; });
  if (alignment != Alignment::kLeft || next == stops.end() || next->position >= right) {
    return std::nullopt;
  }
  return *next;
}

}  // namespace relicfs::geos
