#include "codecs/writers/mbox.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

namespace relicfs {
namespace {

std::string write_mbox_entry(std::string_view message, std::optional<UnixTime> date) {
  return write_mbox_piece(message, {}, date);
}

RC_GTEST_PROP(MboxEntry, IsTheSameHoweverItIsCut, ()) {
  std::string message = "x";
  for (const char* word : *rc::gen::container<std::vector<const char*>>(
           rc::gen::element<const char*>(">", ">>>>>>", "From ", "From", "x", "\n"))) {
    message += word;
  }
  const auto longest = *rc::gen::inRange<size_t>(6, 12);
  std::string_view rest = message;
  std::string written;
  MboxPlace place{.is_last = false};
  while (rest.size() > longest) {
    const MboxCut cut = cut_mbox_piece(rest.substr(0, longest), place.starts_line);
    written += write_mbox_piece(rest.substr(0, cut.length), place, 0);
    rest.remove_prefix(cut.length);
    place = {.is_first = false, .is_last = false, .starts_line = cut.next_starts_line};
  }
  place.is_last = true;
  RC_ASSERT(written + write_mbox_piece(rest, place, 0) == write_mbox_entry(message, 0));
}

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
