#include "codecs/uniform/vdu/vdu_driver.h"

#include <fmt/format.h>

#include "codecs/support/utf8.h"
#include "codecs/uniform/encoding.h"

namespace relicfs::uniform {
namespace {

enum VduCode : uint8_t {
  kVduTextCursor = 4,
  kVduGraphicsCursor = 5,
  kVduResume = 6,
  kVduLeft = 8,
  kVduRight = 9,
  kVduDown = 10,
  kVduUp = 11,
  kVduClearText = 12,
  kVduReturn = 13,
  kVduClearGraphics = 16,
  kVduTextColour = 17,
  kVduGraphicsColour = 18,
  kVduPalette = 19,
  kVduDefaultColours = 20,
  kVduSuspend = 21,
  kVduMode = 22,
  kVduExtended = 23,
  kVduGraphicsWindow = 24,
  kVduPlot = 25,
  kVduDefaultWindows = 26,
  kVduOrigin = 29,
  kVduHome = 30,
  kVduTab = 31,
  kVduDelete = 127,
};

enum ExtendedCode : uint8_t { kSetDots = 6, kSetTint = 17, kChooseSprite = 27 };

constexpr Point kScreenSize{1280, 1024};
// Without a mode, characters are those of mode 12.
constexpr PixelSize kDefaultDot{2, 4};
constexpr unsigned kBackgroundFlag = 0x80;
constexpr unsigned kShadowModeFlag = 0x80;
constexpr uint8_t kRgbPaletteKind = 16;
constexpr uint8_t kFirstFlashPaletteKind = 17;

Point read_point(ByteReader& reader) {
  return {static_cast<int16_t>(reader.u16le()), static_cast<int16_t>(reader.u16le())};
}

// From bbggrr and a tint to B3 G3 G2 R3 B2 R2 T1 T0.
uint8_t pixel_of_256(unsigned number, unsigned tint) {
  return static_cast<uint8_t>(((number & 0x20U) << 2U) | ((number & 0x0EU) << 3U) |
                              ((number & 0x10U) >> 1U) | ((number & 1U) << 2U) | tint);
}

}  // namespace

size_t vdu_parameter_count(uint8_t code) {
  constexpr std::array<uint8_t, 32> kCounts = {0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
                                               0, 1, 2, 5, 0, 0, 1, 9, 8, 5, 0, 0, 4, 4, 0, 2};
  return code < kCounts.size() ? kCounts[code] : 0;
}

VduDriver::VduDriver(const Box& os_units, const std::optional<ScreenMode>& mode,
                     const SpriteArea& sprites, DrawingWork& work, Report& report)
    : os_units_(os_units),
      sprites_(sprites),
      report_(report),
      mode_(mode.value_or(ScreenMode{})),
      dot_(mode ? mode->screen_pixel() : kDefaultDot),
      canvas_(os_units, mode_, work) {
  reset_colours();
  graphics_.sprite = sprites.find(0);
}

void VduDriver::run(ByteReader stream) {
  while (!stream.at_end()) {
    const uint64_t offset = stream.file_offset();
    const uint8_t code = stream.u8();
    if (vdu_parameter_count(code) > stream.remaining()) {
      report_.lose(offset, fmt::format("the drawing ends in the middle of VDU {}", code));
      return;
    }
    const ByteReader parameters = stream.section(vdu_parameter_count(code));
    suspended_ = code == kVduSuspend || (suspended_ && code != kVduResume);
    try {
      canvas_.work().spend(8 * DrawingWork::kPerPoint);
      if (suspended_) {
        continue;
      }
      if (code >= ' ' && code != kVduDelete) {
        print(code);
      } else {
        obey(code, parameters);
      }
    } catch (const DrawingWork::Exhausted&) {
      report_.lose(offset, "the drawings pass the limit on work, so this one is unfinished");
      return;
    }
  }
}

void VduDriver::obey(uint8_t code, ByteReader parameters) {
  const uint64_t offset = parameters.file_offset() - 1;
  const bool keeps_place = code == kVduTextColour || code == kVduGraphicsColour;
  if (!keeps_place && !text_.empty() && text_.back() != ' ') {
    text_ += ' ';
  }
  switch (code) {
    case kVduTextCursor:
    case kVduGraphicsCursor:
      prints_at_graphics_cursor_ = code == kVduGraphicsCursor;
      return;
    case kVduLeft:
    case kVduRight:
      return step_cursor(code == kVduLeft ? -1 : 1, 0);
    case kVduDown:
    case kVduUp:
      return step_cursor(0, code == kVduUp ? -1 : 1);
    case kVduClearText:
      canvas_.fill(canvas_.bounds(),
                   pen(prints_at_graphics_cursor_ ? kGraphicsPaper : kTextPaper).ink());
      return place_cursor(0, 0);
    case kVduReturn:
      return place_cursor(0, std::nullopt);
    case kVduClearGraphics:
      return canvas_.fill(canvas_.bounds(), pen(kGraphicsPaper).ink());
    case kVduTextColour:
      return choose_colour(kTextInk, Ink::kSet, parameters.u8());
    case kVduGraphicsColour: {
      const uint8_t action = parameters.u8();
      return choose_colour(kGraphicsInk, action, parameters.u8());
    }
    case kVduPalette:
      return define_colour(parameters);
    case kVduDefaultColours:
      return reset_colours();
    case kVduMode:
      return select_mode(parameters.u8(), offset);
    case kVduExtended:
      return obey_extended(parameters);
    case kVduGraphicsWindow: {
      const Point corner = canvas_.to_pixels(moved(graphics_.origin, read_point(parameters)));
      const Point other = canvas_.to_pixels(moved(graphics_.origin, read_point(parameters)));
      return canvas_.set_window(Box::between(corner, other));
    }
    case kVduPlot: {
      const uint8_t kind = parameters.u8();
      if (!plot(canvas_, graphics_, kind, read_point(parameters), pen(kGraphicsInk),
                pen(kGraphicsPaper))) {
        report_.warn(offset, "the drawing plots a sprite, but none is defined");
      }
      return;
    }
    case kVduDefaultWindows:
      return reset_windows();
    case kVduOrigin:
      graphics_.origin = read_point(parameters);
      return;
    case kVduHome:
      return place_cursor(0, 0);
    case kVduTab: {
      const uint8_t column = parameters.u8();
      return place_cursor(column, parameters.u8());
    }
    case kVduDelete:
      return erase_character();
    default:
      return;
  }
}

void VduDriver::obey_extended(ByteReader parameters) {
  const uint8_t code = parameters.u8();
  if (code >= ' ') {
    std::ranges::copy(parameters.rest(), own_glyphs_[code].begin());
    return;
  }
  const uint8_t first = parameters.u8();
  const uint8_t second = parameters.u8();
  if (code == kSetDots) {
    graphics_.dots = first;
  } else if (code == kSetTint && first < kRoles) {
    colours_[first].tint = second >> 6U;
  } else if (code == kChooseSprite) {
    choose_sprite(first, second);
  }
}

void VduDriver::select_mode(uint8_t number, uint64_t offset) {
  const auto chosen = find_screen_mode(number & ~kShadowModeFlag);
  if (!chosen) {
    report_.warn(offset, fmt::format("the drawing selects mode {}, which is no known graphics mode",
                                     number));
  }
  canvas_ = Canvas(os_units_, chosen.value_or(mode_), canvas_.work());
  mode_ = chosen.value_or(mode_);
  dot_ = chosen ? chosen->screen_pixel() : dot_;
  prints_at_graphics_cursor_ = false;
  reset_colours();
  reset_windows();
}

void VduDriver::reset_colours() {
  canvas_.work().spend(mode_.colours() * DrawingWork::kPerPoint);
  palette_ = screen_palette(mode_.depth);
  const ColourChoice white{.number = mode_.depth == 8 ? 63U : 7U, .tint = 3};
  colours_ = {white, {}, white, {}};
}

void VduDriver::reset_windows() {
  canvas_.set_window(canvas_.bounds());
  graphics_.origin = {};
  graphics_.points = {};
  text_cursor_ = {};
}

void VduDriver::choose_colour(Role ink, unsigned action, uint8_t number) {
  ColourChoice& choice = colours_[ink + ((number & kBackgroundFlag) != 0 ? 1 : 0)];
  choice.action = action;
  choice.number = number & ~kBackgroundFlag;
}

void VduDriver::define_colour(ByteReader parameters) {
  const size_t index = parameters.u8() % std::min(palette_.size(), kPaletteRegisters);
  const uint8_t kind = parameters.u8();
  const Colour given{parameters.u8(), parameters.u8(), parameters.u8()};
  if (kind > kFirstFlashPaletteKind) {
    return;
  }
  const Colour colour = kind < kRgbPaletteKind ? primary_colour(kind) : given;
  for (size_t pixel = index; pixel < palette_.size(); pixel += kPaletteRegisters) {
    palette_[pixel] =
        mode_.depth == 8 ? colour_of_256(colour, static_cast<unsigned>(pixel)) : colour;
  }
}

void VduDriver::choose_sprite(uint8_t reason, uint8_t number) {
  if (reason > 1) {
    return;
  }
  if (reason == 1) {
    const Box area =
        Box::between(canvas_.to_pixels(graphics_.points[1]), canvas_.to_pixels(graphics_.cursor()));
    grabbed_sprites_[number] = {.pixel = canvas_.pixel(),
                                .image = canvas_.copy(area.within(canvas_.bounds()))};
  }
  const auto grabbed = grabbed_sprites_.find(number);
  graphics_.sprite = grabbed == grabbed_sprites_.end() ? sprites_.find(number) : &grabbed->second;
}

Pen VduDriver::pen(Role role) const {
  const ColourChoice& choice = colours_[role];
  return {choice.action, mode_.depth == 8 ? pixel_of_256(choice.number, choice.tint)
                                          : static_cast<uint8_t>(choice.number % mode_.colours())};
}

void VduDriver::print(uint8_t code) {
  const auto own = own_glyphs_.find(code);
  const Glyph glyph = own == own_glyphs_.end() ? system_glyph(code) : own->second;
  if (own == own_glyphs_.end()) {
    utf8::append(text_, risc_os_character(code));
  }
  if (prints_at_graphics_cursor_) {
    paint_cell(glyph, pen(kGraphicsInk).ink(), kNoInk);
  } else {
    paint_cell(glyph, pen(kTextInk).ink(), pen(kTextPaper).ink());
  }
  step_cursor(1, 0);
}

void VduDriver::erase_character() {
  step_cursor(-1, 0);
  paint_cell({}, kNoInk, pen(prints_at_graphics_cursor_ ? kGraphicsPaper : kTextPaper).ink());
}

void VduDriver::paint_cell(const Glyph& glyph, Ink ink, Ink paper) {
  const Box window = canvas_.window();
  Point corner = graphics_.cursor();
  if (!prints_at_graphics_cursor_) {
    corner = {text_cursor_.x * kGlyphSide * dot_.width,
              kScreenSize.y - 1 - (text_cursor_.y * kGlyphSide * dot_.height)};
    // The graphics window does not hold back text at the text cursor.
    canvas_.set_window(canvas_.bounds());
  }
  canvas_.stamp(canvas_.to_pixels(corner), kGlyphSide, kGlyphSide, dot_,
                [&](size_t x, size_t y) { return (glyph[y] & (0x80U >> x)) != 0 ? ink : paper; });
  canvas_.set_window(window);
}

void VduDriver::step_cursor(int columns, int rows) {
  if (prints_at_graphics_cursor_) {
    graphics_.cursor() = moved(
        graphics_.cursor(), {columns * kGlyphSide * dot_.width, -rows * kGlyphSide * dot_.height});
    return;
  }
  // Text wraps at the screen's edge. The screen does not scroll, which would wreck the drawing.
  const int per_row = kScreenSize.x / (kGlyphSide * dot_.width);
  const int cell = ((text_cursor_.y + rows) * per_row) + text_cursor_.x + columns;
  const int kept = std::clamp(cell, 0, per_row * kScreenSize.y);
  text_cursor_ = {kept % per_row, kept / per_row};
}

void VduDriver::place_cursor(int column, std::optional<int> row) {
  if (!prints_at_graphics_cursor_) {
    text_cursor_ = {column, row.value_or(text_cursor_.y)};
    return;
  }
  const int y = row ? kScreenSize.y - 1 - (*row * kGlyphSide * dot_.height) : graphics_.cursor().y;
  graphics_.cursor() = {column * kGlyphSide * dot_.width, y};
}

}  // namespace relicfs::uniform
