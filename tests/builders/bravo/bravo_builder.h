#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace relicfs::builders {

struct BravoRun {
  std::string text;
  // Which of "b", "i", "u" and "g" are on.
  std::string flags;
  int font = 0;
  int tab_or_colour = 0;
  int offset = 0;
};

// The text and its trailer. `looks` are the paragraph looks as stored: "l4445e12j".
std::string bravo_paragraph(std::string_view looks, const std::vector<BravoRun>& runs);

// Documents for the example archive and its Alto disks.
std::string bravo_memo();
std::string bravo_program();

}  // namespace relicfs::builders
