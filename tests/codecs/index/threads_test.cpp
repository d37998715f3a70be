#include "codecs/writers/index/threads.h"

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "codecs/mail/letter/clues.h"

namespace relicfs::index {
namespace {

// Day 1 is 1 May 1985.
std::string sent(int day, const std::string& author, const std::string& subject,
                 const std::string& rest = "", const std::string& time = "12:00") {
  const CivilTime date = to_civil_time(*to_unix_time({1985, 5, 1}) + (UnixTime{day - 1} * 86400));
  return "Date: " + iso_8601(*to_unix_time(date)).substr(0, 10) + " " + time +
         ":30 -0400\nFrom: " + author + "\nSubject: " + subject + "\n" + rest;
}

// The messages' numbers in the order of the list, each with a ">" for each level of depth.
std::string outline_of(const std::vector<std::string>& messages) {
  std::vector<ThreadClues> clues;
  clues.reserve(messages.size());
  for (const std::string& message : messages) {
    clues.push_back(mail::find_thread_clues(message, ""));
  }
  const Threads threads(clues);
  std::string outline;
  for (const Threads::Row& row : threads.rows()) {
    outline += (outline.empty() ? "" : " ") + std::string(row.depth, '>') +
               std::to_string(row.message + 1);
  }
  return outline;
}

TEST(Threads, FollowIdsWhateverTheSubjectOrTheOrderInTheFile) {
  EXPECT_EQ(outline_of({sent(4, "dd@x", "four", "In-Reply-To: <A@X>\n"),
                        sent(3, "cc@x", "three", "References: <a@x>\n <b@x>\n"),
                        sent(2, "bb@x", "two", "Message-ID: <b@x>\nIn-Reply-To: Al's <a@x>\n"),
                        sent(1, "aa@x", "one", "Message-Id: <a@x>\n"), sent(2, "ee@x", "other")}),
            "4 >3 >>2 >1 5");
}

TEST(Threads, BridgeMessagesThatAreNotThere) {
  EXPECT_EQ(outline_of({sent(1, "aa@x", "one", "Message-ID: <a>\n"),
                        sent(2, "bb@x", "two", "References: <a> <p> <q> <r> <s>\n"),
                        sent(3, "cc@x", "three", "In-Reply-To: <gone>\n"),
                        sent(4, "dd@x", "four", "References: <gone> <too>\n")}),
            "1 >2 3 >4");
}

TEST(Threads, FindAParentThatIsNamedInProse) {
  for (const std::string citation : {
           "In-Reply-To: Msg of 1 May 1985 12:00-EDT from Alice Ames <AMES at HOST-A>\n",
           "In-reply-to: The message of 1 May 1985 09:00-PDT from ames\n",
           "In-Reply-To: AMES's message of 1 May 1985 1200-EDT\n",
           "In-Reply-To: Message from \"Alice Ames\" of Wed 1 May 85 12:00:30-EDT\n",
           "In-Reply-To: Msg of 05/01/85 12:00:30 from AMES at HOST-A\n",
           "To: ames@host-a\nIn-Reply-To: Your message of Wed, 01 May 85\n 12:00:30 -0400.\n",
           "\n    Date: 1 May 1985 12:00-EDT\n    From: AMES at HOST-A\n\n    Lunch?\nYes.\n",
           "\n    AMES@HOST-A 05/01/85 12:00:30 Re: lunch\n    Lunch?\nYes.\n",
       }) {
    EXPECT_EQ(outline_of({sent(1, "Carol <carol@host-a>", "same minute, same host"),
                          sent(1, "Alice Ames <ames@host-a>", "lunch"),
                          sent(200, "bob@x", "another subject", citation)}),
              "1 2 >3")
        << citation;
  }
}

TEST(Threads, DoNotTakeAMinuteOrAnAddressAloneForAParent) {
  const std::string whom = "-EDT from Alice <ames@host-a>\n";
  EXPECT_EQ(outline_of({sent(1, "carol@host-a", "one"),
                        sent(2, "bb@x", "two", "In-Reply-To: Msg of 1 May 1985 12:00" + whom),
                        sent(3, "cc@x", "three", "In-Reply-To: Msg of 1 May 1985 15:00" + whom)}),
            "1 2 3");
}

TEST(Threads, JoinASubjectOnlyWhileItIsRecent) {
  EXPECT_EQ(outline_of({sent(1, "aa@x", "Café plans"), sent(3, "bb@x", "café  plans."),
                        sent(60, "aa@x", "RE: [list] Re[2]: =?iso-8859-1?q?Caf=E9?= plans"),
                        sent(90, "cc@x", "Café plans"), sent(400, "dd@x", "Re: Café plans")}),
            "1 >2 >3 4 5");
}

TEST(Threads, KeepReportsAndMessagesWithoutASubjectApart) {
  EXPECT_EQ(outline_of({sent(1, "cron@x", "Report"), sent(2, "cron@x", "Report"),
                        sent(2, "cron@x", "Report", "", "12:10"), sent(3, "aa@x", ""),
                        sent(3, "bb@x", "Re:"), sent(4, "aa@x", "(no subject)"),
                        sent(4, "bb@x", "(no subject)")}),
            "1 2 >3 4 5 6 7");
}

TEST(Threads, PutAMessageWithoutADateAfterItsNeighbour) {
  EXPECT_EQ(outline_of({sent(9, "aa@x", "late"), "Subject: undated\n", sent(1, "bb@x", "early")}),
            "3 1 2");
}

TEST(Threads, ListEveryMessageOfALoop) {
  EXPECT_EQ(outline_of({sent(1, "aa@x", "one", "Message-ID: <a>\nIn-Reply-To: <b>\n"),
                        sent(2, "bb@x", "two", "Message-ID: <b>\nIn-Reply-To: <a>\n"),
                        sent(3, "cc@x", "self", "Message-ID: <c>\nReferences: <c>\n")}),
            "1 >2 3");
}

TEST(Threads, MayBeAsDeepAsTheMailboxIsLong) {
  constexpr uint32_t kCount = 100'000;
  std::vector<ThreadClues> clues(kCount);
  for (uint32_t message = 0; message < kCount; ++message) {
    clues[message] = {.id = message + 1, .ancestors = {message}};
  }
  const Threads threads(clues);
  EXPECT_EQ(threads.count(), 1U);
  EXPECT_EQ(threads.rows().back().depth, kCount - 1);
  EXPECT_EQ(threads.rows().front().thread_end, kCount);
  EXPECT_EQ(threads.row_of(kCount - 1), kCount - 1);
}

}  // namespace
}  // namespace relicfs::index
