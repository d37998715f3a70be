#include "codecs/support/footprint.h"

#include <gtest/gtest.h>

#include "codecs/format.h"

namespace relicfs {
namespace {

constexpr size_t kMuch = 100'000;

TEST(Footprint, FindsEveryFieldOfAStructThatItHasNeverSeen) {
  struct Inner {
    int number = 0;
    std::optional<std::string> text;
  };
  struct Outer {
    std::vector<Inner> list;
    std::variant<int, Inner> either;
    std::unique_ptr<Inner> owned;
  };
  const Inner heavy{.text = std::string(kMuch, 'x')};
  const size_t weight = footprint(Outer{{heavy, heavy}, heavy, std::make_unique<Inner>(heavy)});
  EXPECT_GT(weight, 4 * kMuch);
  EXPECT_LT(weight, (4 * kMuch) + 1000);
}

TEST(Footprint, ReachesIntoTheModels) {
  Document document;
  document.language.resize(kMuch);
  document.payloads.push_back({.extension = std::string(kMuch, 'x')});
  EXPECT_GT(footprint(Decoded{.model = std::move(document)}), 2 * kMuch);
}

}  // namespace
}  // namespace relicfs
