#include "fs/fuse/scout.h"

#include <fmt/format.h>

#include "tests/builders/alto/alto_builder.h"
#include "tests/fs/tree_fixture.h"

namespace relicfs::test {
namespace {

// Plays a walk through dumps that each hold a few memos.
class ScoutTest : public TreeFixture {
 protected:
  static constexpr size_t kDumps = 30;
  // Three in four of the 32 folders that it keeps ahead.
  static constexpr uint64_t kMemosInReach = 24;

  void SetUp() override {
    const std::string dump = builders::alto_dump(
        {{"a.bravo", memo("one")}, {"b.bravo", memo("two")}, {"c.bravo", memo("three")}});
    for (size_t number = 0; number < kDumps; ++number) {
      put(fmt::format("{:02}.dm", number), dump);
    }
    nodes_.emplace(open().root());
    scout_.emplace(*nodes_).start();
    dumps_ = enter(NodeTable::kRoot);
  }

  // Returns the folders in it.
  std::vector<NodeTable::Id> enter(NodeTable::Id id) {
    const std::shared_ptr<Folder> folder = nodes_->at(id).folder;
    scout_->enter(id, folder, FileKinds::of("page-001.txt"));
    std::vector<NodeTable::Id> inside;
    folder->list()->visit(0, [&](const Entry& listed, uint64_t /*next*/) {
      if (listed.node.folder) {
        inside.push_back(nodes_->remember(listed.node));
      }
      return true;
    });
    return inside;
  }
  std::vector<NodeTable::Id> enter_dump(size_t number) { return enter(dumps_.at(number)); }

  // Lets the scout come to rest, and stops it.
  void wait_for(std::string_view name, uint64_t count) {
    const auto deadline = Clock::now() + std::chrono::seconds(20);
    while (counter(name) < count && Clock::now() < deadline) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
    scout_->stop();
  }

  bool is_rendered(const std::string& path) {
    const uint64_t before = counter("renders");
    entry(path);
    return counter("renders") == before;
  }

 private:
  std::optional<NodeTable> nodes_;
  std::optional<Scout> scout_;
  std::vector<NodeTable::Id> dumps_;
};

TEST_F(ScoutTest, ItGoesOnIntoTheNextVolumesAndRendersOnlyWhatIsWanted) {
  enter(enter_dump(0).front());
  wait_for("renders", kMemosInReach);
  EXPECT_TRUE(is_rendered("05.dm/b.bravo/page-001.txt"));
  EXPECT_FALSE(is_rendered("05.dm/b.bravo/document.html"));
  EXPECT_FALSE(is_rendered("20.dm/a.bravo/page-001.txt"));
}

TEST_F(ScoutTest, ItGoesBackwardsWithAWalkThatDoes) {
  enter_dump(21);
  const std::vector<NodeTable::Id> memos = enter_dump(20);
  enter(memos[2]);
  enter(memos[1]);
  wait_for("renders", kMemosInReach);
  EXPECT_TRUE(is_rendered("15.dm/b.bravo/page-001.txt"));
}

TEST_F(ScoutTest, AWalkThatStaysAtTheTopGetsNoMemoDecoded) {
  enter_dump(0);
  enter_dump(1);
  wait_for("decodes", kDumps);
  EXPECT_EQ(counter("decodes"), kDumps);
}

}  // namespace
}  // namespace relicfs::test
