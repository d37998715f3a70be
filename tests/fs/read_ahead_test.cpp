#include "fs/fuse/read_ahead.h"

#include <set>

#include "tests/fs/tree_fixture.h"

namespace relicfs::test {
namespace {

// Plays the kernel, whose reader asks for each file that has not been stored.
class ReadAheadTest : public TreeFixture {
 protected:
  static constexpr size_t kMessages = 1000;

  void SetUp() override {
    std::string letters;
    for (size_t count = 0; count < kMessages; ++count) {
      letters += letter("news");
    }
    put("RMAIL", mailbox(letters));
    nodes_.emplace(open({.views = Views("eml")}).root());
    entry("RMAIL").node.folder->list()->visit(0, [&](const Entry& listed, uint64_t /*next*/) {
      ids_.push_back(nodes_->remember(listed.node));
      return true;
    });
    ahead_.emplace(*nodes_).start([this](NodeTable::Id id, std::string_view bytes) {
      const std::scoped_lock lock(mutex_);
      EXPECT_GT(id, reached_) << "a store could have met a READ of the same file";
      EXPECT_THAT(std::string(bytes), testing::EndsWith("Hello.\n"));
      return stored_.insert(id).second;
    });
  }

  // Returns whether it took a request.
  bool read_message(pid_t reader, size_t index) {
    std::unique_lock lock(mutex_);
    reached_ = ids_.at(index);
    if (stored_.contains(reached_)) {
      return false;
    }
    lock.unlock();
    ahead_->reading(reader, ids_[index], nodes_->at(ids_[index]));
    return true;
  }

  uint64_t files_stored() {
    ahead_->stop();
    return ahead_->files_stored();
  }

 private:
  std::optional<NodeTable> nodes_;
  std::vector<NodeTable::Id> ids_;
  std::mutex mutex_;
  std::set<NodeTable::Id> stored_;
  NodeTable::Id reached_ = 0;
  std::optional<ReadAhead> ahead_;
};

TEST_F(ReadAheadTest, AReaderInOrderAsksOnlyAtTheGatesAndNeverMeetsAStore) {
  size_t requests = 0;
  for (size_t index = 0; index < kMessages; ++index) {
    requests += read_message(7, index) ? 1 : 0;
  }
  EXPECT_LT(requests, 20);
  EXPECT_EQ(files_stored(), kMessages - requests);
}

TEST_F(ReadAheadTest, NothingIsStoredForAReaderWhoSkipsAbout) {
  for (size_t index = 0; index < kMessages; index += 50) {
    read_message(7, index);
  }
  EXPECT_EQ(files_stored(), 0);
}

TEST_F(ReadAheadTest, NothingIsStoredForTwoReaders) {
  for (size_t index = 0; index < kMessages; ++index) {
    read_message(index % 2 == 0 ? 7 : 8, index);
  }
  EXPECT_EQ(files_stored(), 0);
}

TEST(FileKinds, OurOwnExtensionsAreToldApart) {
  FileKinds seen;
  for (const char* name :
       {"a.txt", "a.html", "a.png", "a.json", "a.pdf", "a.eml", "a.csv", "a.mbox", "original"}) {
    EXPECT_FALSE(seen.meets(FileKinds::of(name))) << name;
    seen |= FileKinds::of(name);
  }
}

}  // namespace
}  // namespace relicfs::test
