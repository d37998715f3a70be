#pragma once

// Puts set lines on the sheets of a printout.

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "codecs/bravo/print/lines.h"
#include "codecs/model/printout.h"

namespace relicfs::bravo {

// `x` is in micas from the left edge, and `baseline` in points above the foot.
class Inker {
 public:
  enum class Anchor { kLeft, kRight };

  Inker(const Appearance& appearance, FontCase& fonts);

  void start_sheet();
  // Moved `shift` micas to the right.
  void draw_line(const SetParagraph& set, const Line& line, int32_t shift, int32_t baseline);
  void draw_number(std::string_view text, const CharacterLooks& looks, Anchor anchor, int32_t x,
                   int32_t baseline);

  // Whether another line could pass a limit of the printout.
  bool is_full() const;
  size_t sheets() const { return printout_.sheets.size(); }
  Printout finish() &&;

 private:
  // Sorts with the same looks: a tab alone, or else no tab. Returns where they end.
  int32_t draw_piece(std::span<const Sort> sorts, int32_t x, int32_t y);
  void add(Mark mark);
  void make_room(int32_t right, int32_t bottom);

  const Appearance& appearance_;
  FontCase& fonts_;
  Printout printout_;
  size_t marks_ = 0;
  size_t glyphs_ = 0;
};

}  // namespace relicfs::bravo
