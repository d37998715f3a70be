#include <sys/stat.h>

#include "tests/fs/tree_fixture.h"

namespace relicfs::test {
namespace {

using ProvenanceTest = TreeFixture;

constexpr const char* kUserCm = "[BRAVO]\rFONT:0 Helvetica 12 Helvetica 12\r";

TEST_F(ProvenanceTest, EditingAddingOrRemovingAUserCmMovesTheCtime) {
  put("memo", memo("text"));
  open();
  const auto state = [this] {
    return std::pair(entry("memo/document.html").attributes.changed, read("memo/document.html"));
  };
  auto before = state();
  const auto expect_newer = [&] {
    const auto after = state();
    EXPECT_GT(after.first, before.first);
    EXPECT_NE(after.second, before.second);
    before = after;
  };
  put("User.cm", kUserCm);
  expect_newer();
  put("User.cm", "[BRAVO]\rFONT:0 Gacha 8 Gacha 8\r");
  expect_newer();
  std::filesystem::remove(at("User.cm"));
  expect_newer();
}

TEST_F(ProvenanceTest, EditingAnInfFileMovesTheCtime) {
  put("note", "plain words\r");
  put("note.inf", "$.note FFF80041 12345678\n");
  open();
  const Attributes before = entry("note/page-001.txt").attributes;
  put("note.inf", "$.note FFF80042 12345678\n");
  EXPECT_GT(entry("note/page-001.txt").attributes.changed, before.changed);
}

TEST_F(ProvenanceTest, AnUnrelatedFileCostsNoDecodeAndLeavesMailAlone) {
  put("memo", memo("text"));
  put("RMAIL", mailbox(letter("one")));
  open();
  const Node page = entry("memo/page-001.txt").node;
  const Attributes message = entry("RMAIL/000001-one.eml").attributes;
  put("other", "text");
  EXPECT_EQ(entry("memo/page-001.txt").node.files, page.files);
  EXPECT_EQ(entry("RMAIL/000001-one.eml").attributes.changed, message.changed);
  EXPECT_EQ(counter("decodes"), 2);
}

TEST_F(ProvenanceTest, APrivateUserCmMakesWhatItShapedPrivate) {
  put("memo", memo("text"));
  put("User.cm", kUserCm);
  chmod(at("memo").c_str(), 0644);
  open();
  for (const uint32_t mode : {0600, 0640, 0644}) {
    chmod(at("User.cm").c_str(), mode);
    put("settle", "");
    EXPECT_EQ(entry("memo/document.html").attributes.permissions, mode);
  }
}

TEST(Access, NoClassKeepsARightThatOneOfItsUsersMayLack) {
  constexpr uint32_t kAlice = 51001;
  constexpr uint32_t kBob = 51002;
  const Access document{0644, kAlice, 1};
  EXPECT_EQ(narrowed_to(document, {0644, kBob, 2}).permissions, 0644);
  EXPECT_EQ(narrowed_to(document, {0640, kAlice, 2}).permissions, 0600);
  EXPECT_EQ(narrowed_to(document, {0604, kAlice, 2}).permissions, 0600);
  EXPECT_EQ(narrowed_to(document, {0600, kBob, 1}).permissions, 0);
  EXPECT_EQ(narrowed_to(document, as_passage({0711, kBob, 2})).permissions, 0644);
  EXPECT_EQ(narrowed_to(document, as_passage({0744, kAlice, 1})).permissions, 0600);
}

}  // namespace
}  // namespace relicfs::test
