#include <gtest/gtest.h>

#include <memory>

#include "codecs/format_table.h"
#include "codecs/writers/warnings.h"
#include "tests/support/test_input.h"

namespace relicfs::test {
namespace {

// Loses something whenever it is run, so the report shows whether it was.
class LosingTypesetter final : public Typesetter {
 public:
  explicit LosingTypesetter(bool admits_it) : admits_it_(admits_it) {}

  Printout typeset() const override {
    Printout printout;
    printout.report.lose(7, "too many pages");
    return printout;
  }
  bool may_warn() const override { return admits_it_; }
  size_t heap_bytes() const override { return sizeof *this; }

 private:
  bool admits_it_;
};

Decoded decode_with_typesetter(const Input& input) {
  return {.typesetter = std::make_shared<LosingTypesetter>(input.head == "doubtful")};
}

TEST(Typesetter, RunsAtDecodingOnlyIfItMayWarnAndThenItsLossesAreReported) {
  const Format format{.name = "test", .decode = decode_with_typesetter};
  const Report doubtful = decode(format, TestInput("doubtful").input()).report;
  EXPECT_EQ(write_warnings(doubtful), "byte 7: too many pages\n");
  EXPECT_TRUE(doubtful.lost_content());
  EXPECT_EQ(write_warnings(decode(format, TestInput("ordinary").input()).report), "");
}

}  // namespace
}  // namespace relicfs::test
