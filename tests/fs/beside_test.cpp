#include "tests/fs/tree_fixture.h"

namespace relicfs::test {
namespace {

using testing::ElementsAre;

// Babyl, as if it were shown beside its file.
class Beside : public TreeFixture {
 protected:
  Beside() : format_(*find_format("babyl")) { format_.placement = Placement::kBeside; }

  void open_with(Settings settings, const std::string& path = "") {
    settings.overrides = {{"*.box", &format_}};
    open(std::move(settings), path);
  }

  const std::string bytes = mailbox(letter("one"));

 private:
  Format format_;
};

TEST_F(Beside, TheFileStaysAndGainsAFolder) {
  put("a.box", bytes);
  open_with({});
  EXPECT_THAT(names(""), ElementsAre("a.box", "a.box.contents"));
  EXPECT_EQ(counter("decodes"), 0);
  EXPECT_EQ(read("a.box"), bytes);
  EXPECT_THAT(names("a.box.contents"), ElementsAre("000001-one.eml", "info.json"));
  EXPECT_FALSE(tree().root()->find("a.box.contents~2"));
  EXPECT_FALSE(tree().root()->find("...contents"));
}

TEST_F(Beside, ARealNameWins) {
  put("a.box", bytes);
  open_with({});
  const Node ours = entry("a.box.contents").node;
  put("a.box.contents", memo("real"));
  put("a.box.contents~2/file", "real");
  EXPECT_THAT(names(""),
              ElementsAre("a.box", "a.box.contents", "a.box.contents~2", "a.box.contents~3"));
  EXPECT_EQ(read("a.box.contents/page-001.txt"), "real\n");
  EXPECT_THAT(names("a.box.contents~3"), ElementsAre("000001-one.eml", "info.json"));
}

TEST_F(Beside, TheLongestNamesGetFoldersToo) {
  put(std::string(250, 'x') + "1.box", bytes);
  put(std::string(250, 'x') + "2.box", bytes);
  open_with({.show_others = false});
  ASSERT_EQ(names("").size(), 2);
  for (const std::string& name : names("")) {
    EXPECT_LE(name.size(), 255);
    EXPECT_THAT(names(name), ElementsAre("000001-one.eml", "info.json"));
  }
}

TEST_F(Beside, SettingsHideTheOneOrTheOther) {
  put("a.box", bytes);
  put("sub/b.box", bytes);
  open_with({.show_others = false, .excludes = {"SUB"}});
  EXPECT_THAT(names(""), ElementsAre("a.box.contents"));
  EXPECT_FALSE(tree().root()->find("sub"));
  open_with({.show_contents = false, .excludes = {"sub/*.box"}});
  EXPECT_THAT(names(""), ElementsAre("a.box", "sub"));
  EXPECT_THAT(names("sub"), testing::IsEmpty());
}

TEST_F(Beside, ASingleFileKeepsItsViewAndGainsTheFolder) {
  put("a.box", bytes);
  put("b.box", bytes);
  open_with({}, "a.box");
  EXPECT_THAT(names(""), ElementsAre("a.box", "a.box.contents"));
  EXPECT_THAT(names("a.box.contents"), ElementsAre("000001-one.eml", "info.json"));
  EXPECT_FALSE(tree().root()->find("b.box.contents"));
}

}  // namespace
}  // namespace relicfs::test
