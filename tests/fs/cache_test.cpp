#include "fs/cache/cache.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <deque>
#include <latch>
#include <thread>

#include "fs/cache/recently_used.h"

namespace relicfs {
namespace {

struct Weight {
  size_t bytes;

  size_t heap_bytes() const { return bytes - Cache::kOverhead - sizeof(Weight); }
};

// Whether the value had to be made.
bool use(Cached<Weight>& value, size_t bytes) {
  bool made = false;
  value.get([&] {
    made = true;
    return Weight{bytes};
  });
  return made;
}

std::deque<Cached<Weight>> values_in(Cache& cache, size_t count) {
  std::deque<Cached<Weight>> values;
  while (values.size() < count) {
    values.emplace_back(cache);
  }
  return values;
}

TEST(Cache, EvictsTheLeastRecentlyUsed) {
  Cache cache(3000);
  auto values = values_in(cache, 4);
  for (const size_t index : {0, 1, 2, 0, 3}) {
    use(values[index], 1000);
  }
  EXPECT_EQ(cache.statistics().evictions, 1);
  EXPECT_EQ(cache.statistics().hits, 1);
  EXPECT_EQ(cache.statistics().misses, 4);
  EXPECT_FALSE(use(values[0], 1000));
  EXPECT_FALSE(use(values[2], 1000));
  EXPECT_TRUE(use(values[1], 1000));
}

RC_GTEST_PROP(Cache, BehavesLikeAListInOrderOfUse, (const std::vector<uint8_t>& uses)) {
  constexpr size_t kBudget = 5000;
  Cache cache(kBudget);
  auto values = values_in(cache, 10);
  const auto weight_of = [](size_t index) { return 200 * (index + 1); };
  std::list<size_t> expected;
  for (const size_t drawn : uses) {
    const size_t index = drawn % values.size();
    RC_ASSERT(use(values[index], weight_of(index)) == (expected.remove(index) == 0));
    expected.push_front(index);
    size_t total = 0;
    expected.remove_if([&](size_t each) { return (total += weight_of(each)) > kBudget; });
    RC_ASSERT(cache.statistics().bytes <= kBudget);
  }
}

TEST(Cache, HoldsAFewOversizeValuesBesideTheBudgetUntilIdle) {
  Cache cache(1000);
  auto values = values_in(cache, Cache::kMostOversize + 2);
  use(values[0], 400);
  for (size_t index = 1; index < values.size(); ++index) {
    use(values[index], 5000);
  }
  EXPECT_FALSE(use(values[0], 400));
  EXPECT_FALSE(use(values.back(), 5000));
  EXPECT_EQ(cache.statistics().oversize_bytes, Cache::kMostOversize * 5000);
  cache.release_oversize(Clock::now() + std::chrono::seconds(1));
  EXPECT_EQ(cache.statistics().oversize_bytes, 0);
  EXPECT_EQ(cache.statistics().bytes, 400);
}

TEST(Cache, SpentValuesKeepToTheirShareAndGoFirst) {
  Cache cache(1000 * Cache::kSpentShareOfBudget);
  auto values = values_in(cache, 4);
  use(values[0], 500);
  for (const size_t index : {1, 2, 3}) {
    use(values[index], 500);
    values[index].mark_spent();
  }
  EXPECT_EQ(cache.statistics().bytes, 1500);
  EXPECT_FALSE(use(values[0], 500));
  EXPECT_FALSE(use(values[2], 500));
  EXPECT_TRUE(use(values[1], 500));
}

TEST(Cache, ReadersThatMeetShareOneMaking) {
  constexpr int kReaders = 8;
  Cache cache(1000);
  Cached<Weight> value(cache);
  std::latch arrived(kReaders);
  std::atomic<int> makings = 0;
  {
    std::vector<std::jthread> readers(kReaders);
    for (std::jthread& reader : readers) {
      reader = std::jthread([&] {
        arrived.count_down();
        value.get([&] {
          arrived.wait();
          ++makings;
          return Weight{200};
        });
      });
    }
  }
  EXPECT_EQ(makings, 1);
}

TEST(Cache, ForgetsAFailureAndADeadOwner) {
  Cache cache(1000);
  {
    Cached<Weight> value(cache);
    EXPECT_THROW(value.get([]() -> Weight { throw std::runtime_error("disk"); }),
                 std::runtime_error);
    EXPECT_TRUE(use(value, 300));
  }
  EXPECT_EQ(cache.statistics().bytes, 0);
}

TEST(RecentlyUsed, KeepsTheLastFewUntilIdle) {
  RecentlyUsed recent(2);
  const std::array objects = {std::make_shared<int>(), std::make_shared<int>(),
                              std::make_shared<int>()};
  for (const size_t index : {0, 1, 0, 2}) {
    recent.hold(objects.at(index));
  }
  EXPECT_EQ(objects[0].use_count(), 2);
  EXPECT_EQ(objects[1].use_count(), 1);
  recent.release(Clock::now() + std::chrono::seconds(1));
  EXPECT_EQ(objects[2].use_count(), 1);
}

TEST(RecentlyUsed, KeepsToItsBudgetButForTheVeryLast) {
  RecentlyUsed recent(10, 100);
  const std::array objects = {std::make_shared<int>(), std::make_shared<int>()};
  recent.hold(objects[0], 60);
  recent.hold(objects[1], 500);
  EXPECT_EQ(objects[0].use_count(), 1);
  EXPECT_EQ(objects[1].use_count(), 2);
}

}  // namespace
}  // namespace relicfs
