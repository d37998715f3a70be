#include "codecs/uniform/videotex/terminal.h"

#include <algorithm>
#include <span>

namespace relicfs::uniform {
namespace {

enum CursorCode : uint8_t {
  kCursorLeft = 0x08,
  kCursorRight = 0x09,
  kCursorDown = 0x0A,
  kCursorUp = 0x0B,
  kClearScreen = 0x0C,
  kCursorReturn = 0x0D,
  kCursorHome = 0x1E,
};

constexpr size_t kTerminalCells = Terminal::kRows * kScreenColumns;

}  // namespace

void Terminal::control(uint8_t code) {
  switch (code) {
    case kCursorLeft:
      return step(kTerminalCells - 1);
    case kCursorRight:
      return step(1);
    case kCursorDown:
      return row_ == 0 ? move_to(1, 0) : step(kScreenColumns);
    case kCursorUp:
      return step(kTerminalCells - kScreenColumns);
    case kClearScreen:
      // What a viewer saw before the clear is a frame too.
      if (written_) {
        show_screen();
      }
      return move_to(1, 0);
    case kCursorReturn:
      return move_to(row_, 0);
    case kCursorHome:
      return move_to(1, 0);
    default:
      return;
  }
}

void Terminal::move_to(size_t row, size_t column) {
  if (row <= kRows && column < kScreenColumns) {
    row_ = row;
    column_ = column;
  }
}

void Terminal::put(const Cell& cell) {
  screen_[row_][column_] = cell;
  written_ = written_ || cell.character != ' ';
  step(1);
}

void Terminal::blank_rest_of_row() {
  std::ranges::fill(std::span(screen_[row_]).subspan(column_), Cell{});
}

void Terminal::finish() {
  if (written_ || !shown_any_) {
    show_screen();
  }
}

void Terminal::step(size_t cells) {
  if (row_ == 0) {
    column_ = (column_ + cells) % kScreenColumns;
    return;
  }
  const size_t cell = (((row_ - 1) * kScreenColumns) + column_ + cells) % kTerminalCells;
  row_ = 1 + (cell / kScreenColumns);
  column_ = cell % kScreenColumns;
}

void Terminal::show_screen() {
  show_(screen_);
  screen_.assign(screen_.size(), CellRow{});
  written_ = false;
  shown_any_ = true;
}

}  // namespace relicfs::uniform
