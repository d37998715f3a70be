#include "tests/fs/tree_fixture.h"

namespace relicfs::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

using ChangingSource = TreeFixture;

TEST_F(ChangingSource, ARewriteAtTheSameSizeAndTimeShows) {
  put("memo", memo("before"));
  const auto time = std::filesystem::last_write_time(at("memo"));
  open();
  const Node folder = entry("memo").node;
  EXPECT_EQ(read("memo/page-001.txt"), "before\n");
  put("memo", memo("after!"));
  std::filesystem::last_write_time(at("memo"), time);
  EXPECT_EQ(read("memo/page-001.txt"), "after!\n");
  EXPECT_EQ(entry("memo").node.folder, folder.folder);
}

TEST_F(ChangingSource, AnOpenMessageSurvivesNewMail) {
  put("RMAIL", mailbox(letter("one")));
  open();
  const Entry before = entry("RMAIL/000001-one.eml");
  put("RMAIL", mailbox(letter("one") + letter("two")));
  EXPECT_THAT(names("RMAIL"), ElementsAre("000001-one.eml", "000002-two.eml", "info.json"));
  EXPECT_THAT(read(before.node), HasSubstr("Subject: one"));
  EXPECT_EQ(entry("RMAIL/000001-one.eml").attributes.inode, before.attributes.inode);
}

TEST_F(ChangingSource, AReaderNeverGetsBytesOfALaterVersion) {
  put("RMAIL", mailbox(letter("one", "old\n")));
  put("plain", "old");
  open({.views = Views("+original")});
  const std::array held = {entry("RMAIL/000001-one.eml").node, entry("RMAIL/original").node,
                           entry("plain").node};
  put("RMAIL", mailbox(letter("one", "new\n")));
  put("plain", "new");
  for (const Node& node : held) {
    EXPECT_THROW(read(node), SourceChanged);
  }
}

TEST_F(ChangingSource, AnEarlierVersionIsLetGoOnceIdle) {
  put("RMAIL", mailbox(letter("one")));
  open();
  const Node before = entry("RMAIL/000001-one.eml").node;
  put("RMAIL", mailbox(letter("one") + letter("two")));
  names("RMAIL");
  tree().release_idle(Clock::now() + std::chrono::hours(1));
  EXPECT_THROW(read(before), SourceChanged);
}

TEST_F(ChangingSource, ASlowListingDoesNotVouchForOldEntries) {
  put("RMAIL", mailbox(letter("one")));
  open();
  const auto listing = entry("RMAIL").node.folder->list();
  put("RMAIL", mailbox(letter("two")));
  int vouched = 0;
  int listed = 0;
  listing->visit(0, [&](const Entry& old, uint64_t /*next*/) {
    vouched += old.complete ? 1 : 0;
    return ++listed > 0;
  });
  EXPECT_EQ(listed, 2);
  EXPECT_EQ(vouched, 0);
}

TEST_F(ChangingSource, AHalfCopiedFileComesRight) {
  const std::string whole = mailbox(letter("one"));
  put("RMAIL", whole.substr(0, 5));
  open();
  const Node half = entry("RMAIL").node;
  EXPECT_EQ(read(half), "BABYL");
  put("RMAIL", whole);
  EXPECT_THAT(names("RMAIL"), ElementsAre("000001-one.eml", "info.json"));
}

TEST_F(ChangingSource, ANeighbourIsPartOfTheVersion) {
  put("note", "plain words\r");
  open();
  const Node plain = entry("note").node;
  EXPECT_TRUE(plain.files);
  put("NOTE.INF", "$.note FFF80041 12345678\n");
  EXPECT_EQ(read("note/page-001.txt"), "plain words\n");
  std::filesystem::remove(at("NOTE.INF"));
  EXPECT_TRUE(entry("note").node.files);
}

TEST_F(ChangingSource, AFolderSwappedForALinkLeadsNowhere) {
  put("source/sub/file", "inside");
  put("outside/file", "secret");
  open({}, "source");
  const Node folder = entry("sub").node;
  const Node file = entry("sub/file").node;
  std::filesystem::rename(at("source/sub"), at("moved"));
  std::filesystem::create_directory_symlink("../outside", at("source/sub"));
  EXPECT_THROW(folder.folder->find("file"), std::system_error);
  EXPECT_THROW(folder.folder->list(), std::system_error);
  EXPECT_THROW(read(file), std::system_error);
}

TEST_F(ChangingSource, ARemovedSourceIsGoneAndMayComeBack) {
  put("memo", memo("first"));
  open();
  const std::shared_ptr<Folder> folder = entry("memo").node.folder;
  std::filesystem::remove(at("memo"));
  EXPECT_THROW(folder->list(), std::system_error);
  put("memo", memo("second"));
  EXPECT_EQ(read(folder->find("page-001.txt")->node), "second\n");
}

}  // namespace
}  // namespace relicfs::test
