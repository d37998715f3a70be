#include "codecs/writers/mbox.h"

#include <gtest/gtest.h>

namespace relicfs {
namespace {

TEST(MboxEntry, HasAFromLineInUtcAndEndsWithABlankLine) {
  EXPECT_EQ(write_mbox_entry("Subject: tea\n\nAt four.\n", 1'000'000'000),
            "From MAILER-DAEMON Sun Sep  9 01:46:40 2001\nSubject: tea\n\nAt four.\n\n");
}

TEST(MboxEntry, QuotesFromLinesReversibly) {
  EXPECT_EQ(write_mbox_entry("From: a\n\nFrom x\n>>From y\n a From z\n> From w\n", std::nullopt),
            "From MAILER-DAEMON Thu Jan  1 00:00:00 1970\n"
            "From: a\n\n>From x\n>>>From y\n a From z\n> From w\n\n");
}

TEST(MboxEntry, QuotesTheFirstLineAndEndsAnOpenLastLine) {
  EXPECT_TRUE(write_mbox_entry("From here", 0).ends_with("1970\n>From here\n\n"));
}

}  // namespace
}  // namespace relicfs
