#pragma once

// A document names its fonts by number, and leaves out its usual margins. Both came from User.cm.

#include <array>
#include <string>
#include <string_view>

#include "codecs/bravo/trailer.h"

namespace relicfs::bravo {

struct FontName {
  // In lower case.
  std::string family;
  uint32_t size = 0;
  bool from_user_cm = false;
};

// Without a User.cm, those of the one that Xerox handed out.
struct UserSettings {
  static constexpr size_t kFontCount = 10;

  std::array<FontName, kFontCount> fonts = {{
      {"timesroman", 10},
      {"timesroman", 8},
      {"logo", 24},
      {"math", 10},
      {"hippo", 10},
      {"timesroman", 12},
      {"helvetica", 10},
      {"helvetica", 8},
      {"gacha", 10},
      {"helvetica", 18},
  }};
  Micas left = 2999;
  Micas first_line = 2999;
  Micas right = 18591;
  Micas tab_interval = 635;
};

// Reads the [BRAVO] section. What is absent or malformed keeps its standard value.
UserSettings read_user_cm(std::string_view bytes);

}  // namespace relicfs::bravo
