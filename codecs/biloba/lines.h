#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "codecs/biloba/source_text.h"

namespace relicfs::biloba {

struct Line {
  enum class Kind : uint8_t { kText, kBullet, kNumber, kRule, kPeriod, kPreserved };

  // Without the blanks around it. Of preserved text: all its lines, as they are.
  std::string_view text;
  uint32_t indent = 0;
  uint32_t blank_lines_before = 0;
  Kind kind = Kind::kText;

  bool is_item() const { return kind == Kind::kBullet || kind == Kind::kNumber; }
  bool is_prose() const { return kind == Kind::kText || is_item(); }
};

// The lines that are neither blank nor comments, shifted left as far as they all go.
std::vector<Line> read_lines(SourceText& source);

// Adds a line to the text of a block.
void join_line(std::string& block, std::string_view line);

// Appends `text` with U+FFFD for each control character but the tab.
void append_shown(std::string& out, std::string_view text);

}  // namespace relicfs::biloba
