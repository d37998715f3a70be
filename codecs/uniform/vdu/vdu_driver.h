#pragma once

// Obeys a stream of VDU codes.

#include <array>
#include <map>
#include <optional>
#include <string>

#include "codecs/model/report.h"
#include "codecs/support/byte_reader.h"
#include "codecs/uniform/sprite/palette.h"
#include "codecs/uniform/vdu/font.h"
#include "codecs/uniform/vdu/plot.h"

namespace relicfs::uniform {

// How many bytes follow a code.
size_t vdu_parameter_count(uint8_t code);

class VduDriver {
 public:
  // Throws DrawingWork::Exhausted.
  VduDriver(const Box& os_units, const std::optional<ScreenMode>& mode, const SpriteArea& sprites,
            DrawingWork& work, Report& report);

  // Stops at the end of the stream or of the work allowed.
  void run(ByteReader stream);

  const ScreenMode& mode() const { return mode_; }
  Canvas& canvas() { return canvas_; }
  Palette& palette() { return palette_; }
  // What was printed, with a space wherever the cursor was moved.
  const std::string& text() const { return text_; }

 private:
  // In the order in which VDU 23,17 numbers them.
  enum Role : uint8_t { kTextInk, kTextPaper, kGraphicsInk, kGraphicsPaper, kRoles };

  struct ColourChoice {
    unsigned action = Ink::kSet;
    unsigned number = 0;
    unsigned tint = 0;
  };

  void obey(uint8_t code, ByteReader parameters);
  void obey_extended(ByteReader parameters);
  void select_mode(uint8_t number, uint64_t offset);
  void reset_colours();
  void reset_windows();
  void choose_colour(Role ink, unsigned action, uint8_t number);
  void define_colour(ByteReader parameters);
  void choose_sprite(uint8_t reason, uint8_t number);
  Pen pen(Role role) const;

  void print(uint8_t code);
  void paint_cell(const Glyph& glyph, Ink ink, Ink paper);
  void step_cursor(int columns, int rows);
  void place_cursor(int column, std::optional<int> row);
  void erase_character();

  const Box os_units_;
  const SpriteArea& sprites_;
  Report& report_;
  ScreenMode mode_;
  // The size of one dot of a character.
  PixelSize dot_;
  Canvas canvas_;
  Palette palette_;
  std::array<ColourChoice, kRoles> colours_;
  GraphicsState graphics_;
  // Column and row.
  Point text_cursor_;
  bool prints_at_graphics_cursor_ = false;
  bool suspended_ = false;
  std::map<uint8_t, Glyph> own_glyphs_;
  std::map<uint8_t, Sprite> grabbed_sprites_;
  std::string text_;
};

}  // namespace relicfs::uniform
