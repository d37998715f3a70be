#include "tests/builders/bravo/bravo_builder.h"

namespace relicfs::builders {
namespace {

std::string look_changes(const BravoRun& from, const BravoRun& to) {
  std::string changes;
  const auto number = [&](char look, int before, int after) {
    if (before != after) {
      changes += look + std::to_string(after & 0xFF);
    }
  };
  number('f', from.font, to.font);
  number('o', from.offset, to.offset);
  number('t', from.tab_or_colour, to.tab_or_colour);
  for (const char flag : std::string_view("ubig")) {
    const bool on = to.flags.find(flag) != std::string::npos;
    if (on != (from.flags.find(flag) != std::string::npos)) {
      changes += on ? flag : static_cast<char>(flag - 'a' + 'A');
    }
  }
  return changes;
}

}  // namespace

std::string bravo_paragraph(std::string_view looks, const std::vector<BravoRun>& runs) {
  std::string text;
  std::string character_looks;
  BravoRun state;
  for (const BravoRun& run : runs) {
    text += run.text;
    character_looks += look_changes(state, run);
    state = run;
    if (&run != &runs.back()) {
      const bool after_number = !character_looks.empty() && character_looks.back() <= '9';
      character_looks += (after_number ? " " : "") + std::to_string(run.text.size());
    }
  }
  return text + '\x1A' + std::string(looks) + (character_looks.empty() ? "" : "\\") +
         character_looks + '\r';
}

}  // namespace relicfs::builders
