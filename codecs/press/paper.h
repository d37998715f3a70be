#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "codecs/model/printout.h"

namespace relicfs::press {

// 8.5 by 11 inches, in micas.
constexpr int32_t kLetterWidth = 21590;
constexpr int32_t kLetterHeight = 27940;

// A letter sheet that grows when it must: a Press file does not say what paper it is for.
class Paper {
 public:
  void add(Mark mark) { marks_.push_back(std::move(mark)); }
  // Valid until the next mark is added.
  Mark& last_mark() { return marks_.back(); }

  // Makes room for a glyph or picture. False if the sheet cannot grow so far.
  bool reach(const SheetArea& area);

  Sheet finish();

 private:
  std::vector<Mark> marks_;
  int32_t left_ = 0;
  int32_t top_ = 0;
  int32_t right_ = kLetterWidth;
  int32_t bottom_ = kLetterHeight;
};

}  // namespace relicfs::press
