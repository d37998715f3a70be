#pragma once

// The looks that follow a paragraph's text, between ^Z and the line end.

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace relicfs::bravo {

constexpr char kTrailerMark = '\x1A';
constexpr std::string_view kLineEnds = "\r\n";

// 2540 to the inch.
using Micas = uint32_t;

// Bravo's arithmetic is signed, and it writes 65535 for "none".
constexpr uint32_t kLargestMeasure = 32767;

constexpr double points_of(Micas length) {
  return length * 72.0 / 2540;
}

struct TabLook {
  // None sets the interval.
  std::optional<uint32_t> stop;
  Micas position = 0;
};

struct ParagraphLooks {
  std::optional<Micas> right;
  std::optional<Micas> left;
  std::optional<Micas> first_line;
  // In points. `top` is measured from the paper's bottom edge.
  std::optional<uint32_t> top;
  uint32_t line_leading = 1;
  uint32_t paragraph_leading = 0;
  uint32_t keep = 0;
  bool justified = false;
  bool centred = false;
  bool profile = false;
  std::vector<TabLook> tabs;

  bool is_centred() const { return centred && !justified; }
};

struct CharacterLooks {
  uint32_t font = 0;
  int offset = 0;
  // On a tab, one more than the stop that it names; on other text, a colour.
  uint32_t tab_or_colour = 0;
  bool bold = false;
  bool italic = false;
  bool underline = false;
  bool graphic = false;
};

struct LookRun {
  CharacterLooks looks;
  size_t length = 0;
};

struct Trailer {
  ParagraphLooks paragraph;
  std::vector<LookRun> runs;
  // For the text that the runs leave over.
  CharacterLooks last;
  // How many bytes were looks. Reading stops at the first that is not.
  size_t size = 0;
  // It says more than other programs' text after a ^Z does by chance.
  bool is_strong = false;
};

// `bytes` begin after the ^Z, and may go on past the trailer.
Trailer read_trailer(std::string_view bytes);

}  // namespace relicfs::bravo
