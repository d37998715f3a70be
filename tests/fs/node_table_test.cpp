#include "fs/fuse/node_table.h"

#include "tests/fs/tree_fixture.h"

namespace relicfs::test {
namespace {

using NodeTableTest = TreeFixture;

TEST_F(NodeTableTest, FilesOfOneFolderShareARecordUntilAllAreForgotten) {
  put("RMAIL", mailbox(letter("one") + letter("two")));
  NodeTable table(open().root());
  const NodeTable::Id one = table.remember(entry("RMAIL/000001-one.eml").node);
  const NodeTable::Id two = table.remember(entry("RMAIL/000002-two.eml").node);
  EXPECT_EQ(table.remember(entry("RMAIL/000001-one.eml").node), one);
  EXPECT_NE(one, two);
  EXPECT_EQ(table.record_count(), 1);
  table.forget(one, 2);
  EXPECT_THAT(read(table.at(two)), testing::HasSubstr("Subject: two"));
  table.forget(two, 1);
  EXPECT_EQ(table.lookup_count(), 0);
  EXPECT_THROW(table.at(two), SourceChanged);
}

TEST_F(NodeTableTest, TheRootIsNeverForgottenAndNoIdComesBack) {
  put("plain", "text");
  NodeTable table(open().root());
  const NodeTable::Id first = table.remember(entry("plain").node);
  table.forget(first, 1);
  table.forget(NodeTable::kRoot, 1);
  EXPECT_NE(table.remember(entry("plain").node), first);
  EXPECT_EQ(table.at(NodeTable::kRoot).folder, tree().root());
}

}  // namespace
}  // namespace relicfs::test
