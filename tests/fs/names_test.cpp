#include "fs/contents/names.h"

#include <gtest/gtest.h>

namespace relicfs {
namespace {

TEST(Names, NumbersArePaddedAndGrow) {
  EXPECT_EQ(numbered_name("page", 0, "", "txt"), "page-001.txt");
  EXPECT_EQ(numbered_name("image", 999, "Title", "png"), "image-1000-Title.png");
}

TEST(Names, ChangeOnlyAsFarAsNeeded) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"Grüße an (alle)!", "Grüße an (alle)!"},
      {"../a\\b:c*?\"<>|", ".._a_b_c______"},
      {"two\nlines\x1B[2J\xC2\x9B", "two_lines_[2J_"},
      {"bad\xFF", "bad\uFFFD"},
      {"", "_"},
      {".", "_"},
      {"..", "._"},
      {"end ", "end_"},
      {"con", "con_"},
      {"NUL .txt", "NUL_ .txt"},
      {"LPT1.doc", "LPT1_.doc"},
      {"COM10", "COM10"},
      {"console", "console"},
  };
  for (const auto& [stored, shown] : cases) {
    EXPECT_EQ(portable_name(stored), shown);
  }
}

TEST(Names, ALongOneKeepsItsExtensionAndWholeCharacters) {
  std::string name = "x";
  while (name.size() < 300) {
    name += "é";
  }
  EXPECT_EQ(portable_name(name + ".png"), name.substr(0, 195) + ".png");
}

TEST(Names, RepeatsAreNumberedWhateverTheirCase) {
  UniqueNames names;
  EXPECT_EQ(names.claim("Ärger~2"), "Ärger~2");
  EXPECT_EQ(names.claim("Ärger"), "Ärger");
  EXPECT_EQ(names.claim("äRGER"), "äRGER~3");
  EXPECT_EQ(names.claim("a/b", ".cvt"), "a_b.cvt");
  EXPECT_EQ(names.claim("a:b", ".cvt"), "a_b~2.cvt");
}

}  // namespace
}  // namespace relicfs
