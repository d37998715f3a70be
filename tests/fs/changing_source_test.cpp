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

TEST_F(ChangingSource, AFileThatDiffersInTheLatestVersionLastsAMinute) {
  put("RMAIL", mailbox(letter("one")));
  open();
  const Node before = entry("RMAIL/info.json").node;
  const std::string old_bytes = read(before);
  put("RMAIL", mailbox(letter("one") + letter("two")));
  names("RMAIL");
  EXPECT_EQ(read(before), old_bytes);
  tree().release_idle(Clock::now() + std::chrono::seconds(61));
  EXPECT_THROW(read(before), SourceChanged);
}

TEST_F(ChangingSource, AGlanceAtAFileThatIsGoneDoesNotFailItsNeighbour) {
  put("RMAIL", mailbox(letter("one")));
  open();
  const Node gone = entry("RMAIL/info.json").node;
  EXPECT_TRUE(gone.files->glance(gone.slot).size);
  put("RMAIL", mailbox(letter("one") + letter("two")));
  names("RMAIL");
  tree().release_idle(Clock::now() + std::chrono::seconds(61));
  EXPECT_FALSE(gone.files->glance(gone.slot).size);
}

TEST_F(ChangingSource, OpenMessagesAndPartsOutlastAnyNumberOfAppends) {
  std::string letters = letter("small") + letter("large", std::string(2'000'000, 'x') + "\n") +
                        letter("coded", "begin 644 cat\n#0V%T\n`\nend\n");
  put("RMAIL", mailbox(letters));
  open({.cache_bytes = 0});
  const std::array folders = {entry("RMAIL").node, entry("RMAIL/000003-coded.parts").node};
  const std::array held = {
      entry("RMAIL/000001-small.eml").node, entry("RMAIL/000002-large.eml").node,
      entry("RMAIL/000003-coded.parts/" + names("RMAIL/000003-coded.parts").back()).node};
  const std::array expected = {read(held[0]), read(held[1]), read(held[2])};
  for (int append = 0; append < 12; ++append) {
    put("RMAIL", mailbox(letters += letter("more")));
    names("RMAIL/000003-coded.parts");
  }
  tree().release_idle(Clock::now() + std::chrono::minutes(29));
  for (size_t index = 0; index < held.size(); ++index) {
    EXPECT_EQ(read(held.at(index)), expected.at(index));
  }
}

TEST_F(ChangingSource, AMessageThatWasEditedIsNotTakenFromTheLatestVersion) {
  put("RMAIL", mailbox(letter("one") + letter("two", "old\n")));
  open();
  const Node edited = entry("RMAIL/000002-two.eml").node;
  put("RMAIL", mailbox(letter("one") + letter("two", "new\n")));
  names("RMAIL");
  put("RMAIL", mailbox(letter("one") + letter("two", "new\n") + letter("three")));
  names("RMAIL");
  EXPECT_THROW(read(edited), SourceChanged);
}

TEST_F(ChangingSource, ARootThatWasReplacedFailsRatherThanLookEmpty) {
  put("source/file", "text");
  std::filesystem::create_directory_symlink("source", at("link"));
  open({}, "link");
  EXPECT_FALSE(tree().source_is_gone());
  put("other/file", "text");
  std::filesystem::remove(at("link"));
  std::filesystem::create_directory_symlink(at("other"), at("link"));
  EXPECT_TRUE(tree().source_is_gone());
  EXPECT_THROW(names(""), std::system_error);
  std::filesystem::remove(at("link"));
  std::filesystem::create_directory_symlink("other/../source/", at("link"));
  EXPECT_THAT(names(""), ElementsAre("file"));
}

TEST_F(ChangingSource, AStatusAgesInStepsSoThatAnEarlyReadIsNotTrustedForEver) {
  using namespace std::chrono_literals;
  const auto steps = [](Reliance reliance) {
    std::vector<int> ages;
    for (const std::chrono::milliseconds age : {0ms, 1000ms, 10'000ms, 600'000ms, 3'600'000ms}) {
      ages.push_back(
          age_of({1000, 1}, std::chrono::system_clock::time_point(1000s + age), reliance));
    }
    return ages;
  };
  EXPECT_THAT(steps(Reliance::kLocal), ElementsAre(0, 1, 1, 1, 2));
  EXPECT_THAT(steps(Reliance::kNone), ElementsAre(0, 1, 2, 3, 4));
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
