#include "fs/fuse/read_ahead.h"

#include <unistd.h>

#include <future>
#include <latch>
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
      before_store_(id);
      const std::scoped_lock lock(mutex_);
      if (backwards_) {
        EXPECT_LT(id, reached_) << "a store could have met a READ of the same file";
      } else {
        EXPECT_GT(id, reached_) << "a store could have met a READ of the same file";
      }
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

  // As ripgrep does: each thread takes the last message that none has taken. Returns the requests.
  size_t read_backwards(size_t threads) {
    backwards_ = true;
    size_t left = kMessages;
    size_t requests = 0;
    std::latch all_there(static_cast<ptrdiff_t>(threads));
    const auto read_some = [&] {
      all_there.arrive_and_wait();
      for (std::unique_lock lock(mutex_); left > 0;) {
        const NodeTable::Id id = reached_ = ids_[--left];
        if (!stored_.contains(id)) {
          ++requests;
          lock.unlock();
          ahead_->reading(gettid(), id, nodes_->at(id));
          // The answer is on its way, and another thread runs.
          std::this_thread::sleep_for(std::chrono::microseconds(100));
          lock.lock();
        }
      }
    };
    std::vector<std::jthread> readers(threads);
    std::ranges::generate(readers, [&] { return std::jthread(read_some); });
    readers.clear();
    return requests;
  }

  // Leaves the message in the kernel's cache.
  void keep_message(pid_t reader, size_t index) {
    read_message(reader, index);
    const std::scoped_lock lock(mutex_);
    stored_.insert(ids_[index]);
  }
  void drop_messages() {
    const std::scoped_lock lock(mutex_);
    stored_.clear();
  }

  void before_store_of(size_t index, const std::function<void()>& action) {
    before_store_ = [action, wanted = ids_[index]](NodeTable::Id id) {
      if (id == wanted) {
        action();
      }
    };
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
  bool backwards_ = false;
  std::function<void(NodeTable::Id)> before_store_ = [](NodeTable::Id) {};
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

TEST_F(ReadAheadTest, ThreadsThatGoBackwardsTogetherNeverMeetAStore) {
  const size_t requests = read_backwards(4);
  EXPECT_LT(requests, kMessages);
  EXPECT_GE(files_stored(), kMessages - requests);
}

TEST_F(ReadAheadTest, AFileThatTheKernelHasIsNeitherAGateNorStored) {
  constexpr size_t kKept = 200;
  for (size_t count = 0; count < kKept; ++count) {
    keep_message(7, (count * 101 % kKept) * 5);
  }
  size_t requests = 0;
  for (size_t index = 0; index < kMessages; ++index) {
    requests += read_message(7, index) ? 1 : 0;
  }
  EXPECT_LT(requests, 20);
  EXPECT_EQ(files_stored(), kMessages - kKept - requests);
}

TEST_F(ReadAheadTest, WhatTheKernelHasDroppedIsStoredAgain) {
  for (int pass = 0; pass < 2; ++pass) {
    size_t requests = 0;
    for (size_t index = 0; index < kMessages; ++index) {
      requests += read_message(7, index) ? 1 : 0;
    }
    EXPECT_LT(requests, 20) << pass;
    drop_messages();
  }
}

TEST_F(ReadAheadTest, AReaderWhoJumpsWaitsForTheLastStoreAndEndsTheBatch) {
  // Messages 3 to 10 are the first batch, and 11 is its gate.
  constexpr size_t kInSecondBatch = 20;
  std::promise<void> has_begun;
  std::promise<void> may_end;
  before_store_of(kInSecondBatch, [&] {
    has_begun.set_value();
    may_end.get_future().wait();
  });
  for (size_t index = 0; index < 3; ++index) {
    read_message(7, index);
  }
  has_begun.get_future().wait();
  const auto jump = std::async(std::launch::async, [&] { read_message(7, 0); });
  EXPECT_EQ(jump.wait_for(std::chrono::milliseconds(300)), std::future_status::timeout);
  may_end.set_value();
  jump.wait();
  EXPECT_EQ(files_stored(), 8 + (kInSecondBatch - 11));
}

TEST_F(ReadAheadTest, AFailureEndsItsBatchAndNoOther) {
  // Messages 3 to 10 are the first batch.
  before_store_of(5, [] { throw SourceChanged(); });
  for (size_t index = 0; index < 3; ++index) {
    read_message(7, index);
  }
  for (size_t index = 3; index <= 12; ++index) {
    EXPECT_EQ(read_message(7, index), index >= 5 && index <= 11) << index;
  }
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
