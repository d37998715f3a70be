#pragma once

// What the three CEPT profiles share: a cursor that wraps on 24 rows, under a status line.

#include <cstdint>

#include "codecs/uniform/videotex/display.h"

namespace relicfs::uniform {

class Terminal {
 public:
  static constexpr size_t kRows = 24;

  // `show` is given the status line and the rows whenever a screen is complete.
  explicit Terminal(ScreenSink show) : show_(std::move(show)) {}

  // Obeys a cursor movement or a clear, and ignores any other code.
  void control(uint8_t code);
  // Row 0 is the status line. A place off the screen is ignored.
  void move_to(size_t row, size_t column);
  void put(const Cell& cell);
  void blank_rest_of_row();
  void finish();

 private:
  void step(size_t cells);
  void show_screen();

  ScreenSink show_;
  Screen screen_ = Screen(kRows + 1);
  size_t row_ = 1;
  size_t column_ = 0;
  bool written_ = false;
  bool shown_any_ = false;
};

}  // namespace relicfs::uniform
