#include "fs/fuse/readers.h"

#include <gtest/gtest.h>
#include <unistd.h>

#include <thread>

namespace relicfs::test {
namespace {

class WhoReads : public testing::Test {
 protected:
  // No process has this id, so it counts as one with a single thread.
  static constexpr pid_t kUnseen = INT32_MAX;
  static constexpr FileKinds kText = FileKinds::of("a.txt");
  static constexpr FileKinds kHtml = FileKinds::of("a.html");

  size_t read(pid_t thread) { return readers_.note_read(thread, kText, now_); }
  void look_up(FileKinds kind) { readers_.note_lookup(kind); }
  // Returns what is expected in the last of them.
  Readers::Expectation list(int folders, pid_t thread = kUnseen) {
    Readers::Expectation expected;
    for (; folders > 0; --folders) {
      expected = readers_.note_listing(thread, now_);
    }
    return expected;
  }
  void pause() { now_ += std::chrono::seconds(1); }

 private:
  Readers readers_;
  Clock::time_point now_ = Clock::now();
};

TEST_F(WhoReads, OnlyTheKindsThatAreReadAreWanted) {
  read(kUnseen);
  const Readers::Expectation expected = list(1);
  EXPECT_TRUE(expected.may_store);
  EXPECT_TRUE(expected.wanted.meets(kText));
  EXPECT_FALSE(expected.wanted.meets(kHtml));
}

TEST_F(WhoReads, ASecondThreadIsScoutedForButGetsNothingStoredOnListing) {
  Readers::Expectation expected;
  std::jthread([&] {
    EXPECT_GE(read(gettid()), 2);
    EXPECT_GE(read(getpid()), 2);
    expected = list(1, getpid());
  }).join();
  EXPECT_TRUE(expected.is_lone_walk);
  EXPECT_FALSE(expected.may_store);
}

TEST_F(WhoReads, ASecondProcessEndsAllOfItForAWhile) {
  read(getppid());
  EXPECT_EQ(read(getpid()), 0);
  EXPECT_FALSE(list(1).is_lone_walk);
  pause();
  EXPECT_GT(read(getpid()), 0);
}

TEST_F(WhoReads, ReadersThatCannotBeToldApartGetNothingStored) {
  EXPECT_EQ(read(0), 0);
  EXPECT_FALSE(list(1, 0).may_store);
}

TEST_F(WhoReads, AWalkNeedsOnlyOutlinesUntilItAsksForSizes) {
  look_up(kHtml);
  EXPECT_FALSE(list(2).is_lone_walk);
  EXPECT_TRUE(list(20).listings_only);
  look_up(kHtml);
  const Readers::Expectation expected = list(100);
  EXPECT_TRUE(expected.wanted.meets(kHtml));
  EXPECT_FALSE(expected.listings_only || expected.may_store);
  pause();
  EXPECT_TRUE(list(20).listings_only);
}

}  // namespace
}  // namespace relicfs::test
