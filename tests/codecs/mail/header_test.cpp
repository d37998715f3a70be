#include <gmock/gmock.h>

#include <array>

#include "codecs/mail/header/address.h"
#include "codecs/mail/header/address_syntax.h"
#include "codecs/mail/header/date.h"
#include "tests/codecs/mail/opened_mail.h"

namespace relicfs::test {
namespace {

using namespace std::literals;
using testing::HasSubstr;
using testing::Not;

using Rewrite = std::pair<std::string_view, std::string_view>;

TEST(MailDate, OldFormsAreRewritten) {
  for (const auto& [old, wanted] : std::to_array<Rewrite>({
           {"Tuesday, 5 June 1984, 08:15-PDT", "Tue, 05 Jun 1984 08:15:00 -0700"},
           {"5 Jun 1984 0815-EDT", "Tue, 05 Jun 1984 08:15:00 -0400"},
           {"5 JUN 1984 at 0815-CDT (Tuesday)", "Tue, 05 Jun 1984 08:15:00 -0500"},
           {"5 Jun 1984 (Tuesday) 2315-MDT", "Tue, 05 Jun 1984 23:15:00 -0600"},
           {"Tue 5 Jun 84 08:15:09-EDT", "Tue, 05 Jun 1984 08:15:09 -0400"},
           {" 5-Jun-84 08:15:09-PDT", "Tue, 05 Jun 1984 08:15:09 -0700"},
           {"5 June 1984 08:15 edt", "Tue, 05 Jun 1984 08:15:00 -0400"},
           {"5 June 1984 0815.3 edt", "Tue, 05 Jun 1984 08:15:00 -0400"},
           {"5 Jun 1984 8:15 pm PDT", "Tue, 05 Jun 1984 20:15:00 -0700"},
           {"June 5, 1984 12:15 AM GMT", "Tue, 05 Jun 1984 00:15:00 +0000"},
           {"06/05/84 08:15:09", "Tue, 05 Jun 1984 08:15:09 -0000"},
           {"25/06/84 08:15:09 junk", "Mon, 25 Jun 1984 08:15:09 -0000"},
           {"1984-06-05 08:15:09 -07:00", "Tue, 05 Jun 1984 08:15:09 -0700"},
           {"1984-06-05T08:15:09Z", "Tue, 05 Jun 1984 08:15:09 +0000"},
           {"Tue Jun  5 08:15:09 1984", "Tue, 05 Jun 1984 08:15:09 -0000"},
           {"Tue Jun  5 08:15:09 +0530 1984", "Tue, 05 Jun 1984 08:15:09 +0530"},
           {"Tue, 5 Jun 84 08:15:09 MET DST", "Tue, 05 Jun 1984 08:15:09 +0200"},
           {"Tue, 5 Jun 84 08:15:09 BST", "Tue, 05 Jun 1984 08:15:09 -0000"},
           {"Mon, 5 Jun 100 08:15:09 GMT+1", "Mon, 05 Jun 2000 08:15:09 +0100"},
           {"Tue Jun 5 08:15:09 GMT+1:00 1984", "Tue, 05 Jun 1984 08:15:09 +0100"},
           {"Tue Jun 5 08:15:09 GMT-0700 1984", "Tue, 05 Jun 1984 08:15:09 -0700"},
           {"Tue Jun 5 08:15:09 PST8PDT 1984", "Tue, 05 Jun 1984 08:15:09 -0800"},
           {"Tue Jun 5 08:15:09.25 1984", "Tue, 05 Jun 1984 08:15:09 -0000"},
           {"Tue Jun 5 08:15:09 XYZ 1 1984", "Tue, 05 Jun 1984 08:15:09 -0000"},
           {"5 Jun 1984 0815:09-PDT", "Tue, 05 Jun 1984 08:15:09 -0700"},
           {"5 Jun 1984 08:15 SAST-2", "Tue, 05 Jun 1984 08:15:00 +0200"},
           {"5 Jun 1984 08:15 IST-5:30", "Tue, 05 Jun 1984 08:15:00 +0530"},
           {"5 Jun 1984 08:15 MET-1MEST", "Tue, 05 Jun 1984 08:15:00 +0100"},
           {"5 Jun 1984 08:15 EST-5", "Tue, 05 Jun 1984 08:15:00 -0500"},
           {"5 Jun 1984 08:15 EST-10", "Tue, 05 Jun 1984 08:15:00 +1000"},
           {"5 Jun 1984 08:15 EDT-0400", "Tue, 05 Jun 1984 08:15:00 -0400"},
           {"08:15 5-Jun-84", "Tue, 05 Jun 1984 08:15:00 -0000"},
           {"5 Febuary 1984", "Sun, 05 Feb 1984 00:00:00 -0000"},
           {"Sunday, Agust 5, 1984", "Sun, 05 Aug 1984 00:00:00 -0000"},
           {"5 Ocotber 84", "Fri, 05 Oct 1984 00:00:00 -0000"},
           {"840605 08:15", "Tue, 05 Jun 1984 08:15:00 -0000"},
           {"8406050815", "Tue, 05 Jun 1984 08:15:00 -0000"},
           {"19840605081509Z", "Tue, 05 Jun 1984 08:15:09 +0000"},
           {"84/06/05 08:15", "Tue, 05 Jun 1984 08:15:00 -0000"},
           {"5.6.1984 8.15", "Tue, 05 Jun 1984 08:15:00 -0000"},
           {"5 Jun 1984", "Tue, 05 Jun 1984 00:00:00 -0000"},
       })) {
    const auto date = mail::parse_date(old);
    ASSERT_TRUE(date) << old;
    std::string written;
    mail::append_date(written, *date);
    EXPECT_EQ(written, wanted) << old;
    EXPECT_FALSE(date->standard) << old;
  }
}

TEST(MailDate, UsableFormsStay) {
  for (const std::string text : {"Sun, 9 Sep 2001 01:46:40 +0000", "8 Sep 01 21:46:40 EDT",
                                 "Sun,  9 Sep 2001 03:46:40 +0200 (CEST)"}) {
    const OpenedMail file = one_message("Date: " + text + "\n");
    EXPECT_EQ(file.text(), "Date: " + text + "\nStatus: RO\n\ntext\n");
    EXPECT_EQ(file.summary().date, 1'000'000'000);
  }
}

TEST(MailDate, AnUnreadableOneIsKeptAndReported) {
  for (const std::string text : {"yesterday", "31 Feb 1984 10:00 EST", "5 Jun 1984 25:00 EST",
                                 "5 Juny 1984", "5 Never 1984"}) {
    const OpenedMail file = one_message("Date: " + text + "\n");
    EXPECT_EQ(file.text(), "X-Original-Date: " + text + "\nStatus: RO\n\ntext\n");
    EXPECT_FALSE(file.summary().date);
    EXPECT_THAT(file.warnings(), HasSubstr("date cannot be read"));
  }
}

OpenedMail stored_in_2004(const std::string& fields) {
  return {"mbox", "From al@a Tue Mar  2 10:00:00 2004\n" + fields + "\ntext\n"};
}

TEST(MailDate, TheEnvelopeDecidesTheOrderOfNumbers) {
  for (const std::string text : {"03/02/04", "02/03/04", "04/03/02"}) {
    EXPECT_THAT(stored_in_2004("Date: " + text + " 09:00\n").text(),
                HasSubstr("\nDate: Tue, 02 Mar 2004 09:00"))
        << text;
  }
  EXPECT_THAT(stored_in_2004("Date: 06/05/84\n").text(), HasSubstr("\nDate: Tue, 05 Jun 1984"));
}

TEST(MailDate, AnOddOneYearsFromTheEnvelopeIsReported) {
  for (const std::string text : {"2 Mar 40 0900-EST", "Mar 2 09:00 1 17"}) {
    EXPECT_THAT(stored_in_2004("Date: " + text + "\n").warnings(), HasSubstr("may be misread"));
  }
  for (const std::string text : {"5 Jun 1984 at 0815-EDT", "Fri, 1 Jan 2038 00:00:00 +0000"}) {
    EXPECT_EQ(stored_in_2004("Date: " + text + "\n").warnings(), "");
  }
}

TEST(MailDate, AReceivedFieldStandsInAndSaysSo) {
  for (const std::string text : {"from A (CHAOS 12) by B 5 Jun 84 08:15:09 EDT",
                                 "by b (4.12/4.7) id 7;Tue, 5 Jun 84\n\t08:15:09 -0400 (EDT)",
                                 "by 10.1.2.3\nReceived: ID <AL@B>; Tue 5 Jun 84 08:15:09-EDT",
                                 "by b; 5 Jun 84 08:15:09 EDT for al"}) {
    EXPECT_THAT(stored_in_2004("Received: " + text + "\n").text(),
                HasSubstr("\nDate: Tue, 05 Jun 1984 08:15:09 -0400\nX-Date-Source: Received\n"));
  }
  EXPECT_THAT(stored_in_2004("Received: by b; 5 Jun 84 08:15:09 EDT\n" + plain_header).text(),
              Not(HasSubstr("X-Date-Source")));
}

TEST(MailAddress, OldFormsAreRewritten) {
  for (const auto& [old, wanted] : std::to_array<Rewrite>({
           {"AL at HOST-A", "AL@HOST-A"},
           {"AL @ HOST-A (Alice)", "AL@HOST-A (Alice)"},
           {"A. Smith <AL AT HOST-A>", "A. Smith <AL@HOST-A>"},
           {"Alice Smith at HOST-A(x1)", "\"Alice Smith\"@HOST-A (x1)"},
           {"(BUG PLOT) at HOST-A", "\"(BUG PLOT)\"@HOST-A"},
           {"AL at HOST-A at HOST-B", "AL%HOST-A@HOST-B"},
           {"@HOST-A", "\"@HOST-A\"@unknown.invalid"},
           {"al, relay!bo (Bob)", "al@unknown.invalid,\n relay!bo@unknown.invalid (Bob)"},
           {"al@a bo@b", "al@a,\n bo@b"},
           {"al@a; bo@b,", "al@a,\n bo@b"},
           {"<@relay,@other:al@a>", "<al@a>"},
           {"al@a <al@a", "\"al@a\" <al@a>"},
           {"al@a. by hand", "al@a (by hand)"},
           {"NODE::AL, NODE::BO at A", "\"NODE::AL\"@unknown.invalid,\n \"NODE::BO\"@A"},
           {"Friends:", "Friends: ;"},
           {"Friends: al at a, bo@b;, cy@c", "Friends: al@a,\n bo@b;,\n cy@c"},
           {"\"open <al@a>", "\"\\\"open <al@a>\"@unknown.invalid"},
       })) {
    std::string written;
    EXPECT_TRUE(mail::repair_addresses(old, mail::AddressRole::kRecipients, written)) << old;
    EXPECT_EQ(written, wanted);
    EXPECT_FALSE(mail::is_plain_list(old)) << old;
  }
}

TEST(MailAddress, UsableFormsStay) {
  for (const std::string text :
       {"al@a", "\"Smith, Al at home\" <al@a>, bo%b@c (Bob (at) work)", "A. Smith <a!b@c>",
        "al@[10.0.0.1]", "\"al smith\"@a", "undisclosed-recipients:;", "al@a,\n\tbo@b", ""}) {
    EXPECT_EQ(one_message("To: " + text + "\n").text(), "To: " + text + "\nStatus: RO\n\ntext\n");
  }
}

TEST(MailAddress, ABareCommaInAnAuthorsNameMakesNoSecondAuthor) {
  EXPECT_THAT(one_message("From: Lab at A, Annex <LAB at A>\n").text(),
              testing::StartsWith("From: \"Lab at A, Annex\" <LAB@A>\n"));
}

TEST(MailAddress, AColonInAnAuthorMakesNoGroup) {
  EXPECT_THAT(one_message("From: Lab: Alice <AL at A>\n").text(),
              testing::StartsWith("From: \"Lab: Alice\" <AL@A>\n"));
  EXPECT_THAT(one_message("From: Lab: al@a;\n").text(), testing::StartsWith("From: Lab: al@a;\nS"));
}

TEST(MailHeader, RepairsStandBesideTheOriginalsInOrder) {
  const OpenedMail file =
      one_message("Date: 5 Jun 1984 0815-EDT\nFrom: AL at A\nRe:   Big Plans\nVia: x\n");
  EXPECT_EQ(file.text(),
            "Date: Tue, 05 Jun 1984 08:15:00 -0400\nX-Original-Date: 5 Jun 1984 0815-EDT\n"
            "From: AL@A\nX-Original-From: AL at A\n"
            "Subject: Big Plans\nRe:   Big Plans\nVia: x\nStatus: RO\n\ntext\n");
  EXPECT_EQ(file.summary().label, "big-plans");
}

TEST(MailHeader, ARealSubjectBeatsAnOldOne) {
  EXPECT_EQ(one_message("Subj: old\nSubject: new\n").text(),
            "Subj: old\nSubject: new\nStatus: RO\n\ntext\n");
}

TEST(MailHeader, TheItsLineGivesSenderDateAndSubject) {
  const OpenedMail file("its-mail",
                        "AL@A (Sent by BO@A) 06/05/84 08:15:09 Re: plans\nTo: b@b,\n  c@c\n"
                        "    From: quoted\nNote: body\n\x1F");
  EXPECT_EQ(file.text(),
            "Date: Tue, 05 Jun 1984 08:15:09 -0000\nFrom: AL@A (Sent by BO@A)\nSubject: plans\n"
            "X-Original-Line: AL@A (Sent by BO@A) 06/05/84 08:15:09 Re: plans\n"
            "To: b@b,\n  c@c\nStatus: O\n\n    From: quoted\nNote: body\n");
}

TEST(MailHeader, TheItsLineHasManyShapes) {
  const std::string day = "Date: Tue, 05 Jun 1984 ";
  for (const auto& [line, wanted] : std::to_array<Rewrite>({
           {"AL@A 06/05/84 08:15-EDT  Subject: a Re: b",
            "08:15:00 -0400\nFrom: AL@A\nSubject: a Re: b\n"},
           {"  AL@A 6/5/84 8:15 pm EDT Re.: a", "20:15:00 -0400\nFrom: AL@A\nSubject: a\n"},
           {"AL at A\t06/05/84 08:15:09-mst  ~ONE, ~TWO 3", "08:15:09 -0700\nFrom: AL@A\n"},
           {"AL@A (for B/C) 06/05/84 08:15  To: BO@B Re: a",
            "08:15:00 -0000\nFrom: AL@A (for B/C)\nSubject: a\nTo: BO@B\n"},
           {"AL, BO and CY@A 06/05/84 08:15", "08:15:00 -0000\nFrom: AL@A,\n BO@A,\n CY@A\n"},
           {"AL@A and BO@B 06/05/84 08:15", "08:15:00 -0000\nFrom: AL@A,\n BO@B\n"},
           {"AL 06/05/84 08:15:09 Re:a", "08:15:09 -0000\nFrom: AL@unknown.invalid\nSubject: a\n"},
       })) {
    const std::string bytes = std::string(line) + "\ntext\n\x1F";
    EXPECT_EQ(recognised_mail_format(bytes), "its-mail") << line;
    EXPECT_THAT(OpenedMail("its-mail", bytes).text(),
                testing::StartsWith(day + std::string(wanted) + "X-Original-Line: "));
  }
  for (const std::string line :
       {"We met on 06/05/84 08:15", "backup 06/05/84 08:15 ran to its end"}) {
    EXPECT_EQ(OpenedMail("its-mail", line + "\n\x1F").body(), line + "\n");
  }
}

TEST(MailHeader, AQuotedFromFieldCountsWhereThereIsNoOther) {
  EXPECT_THAT(stored_in_2004(">From: bo@b\nTo: a@a\n").text(),
              testing::AllOf(HasSubstr("\nFrom: bo@b\nTo"), Not(HasSubstr("From: al@a"))));
  EXPECT_THAT(stored_in_2004(">From: bo@b\nFrom: cy@c\n").text(), HasSubstr("\n>From: bo@b\n"));
}

TEST(MailHeader, LinesThatWouldEndItEarlyAreMended) {
  EXPECT_EQ(one_message("Subject : a\nStreet Address: b\nTo: c@c,\nd@d\nodd\nX-Last: e\n").text(),
            "Subject: a\nX-Original-Line: Street Address: b\nTo: c@c,\n d@d\n"
            "X-Original-Line: odd\nX-Last: e\nStatus: RO\n\ntext\n");
}

TEST(MailHeader, ProseOrALineOfBlanksEndsIt) {
  EXPECT_EQ(one_message(plain_header + "Hello there.\nNote: this").text(),
            seen_header + "Hello there.\nNote: this\ntext\n");
  EXPECT_EQ(one_message(plain_header + " \n  Hello.").text(), seen_header + "  Hello.\ntext\n");
}

TEST(MailHeader, TheSourceCannotForgeOurFields) {
  const std::string header =
      plain_header + "A: b\nstatus: RO\nX-Status : D\nX-Keywords: k\nSubject: a\rStatus: R\0b\n"s;
  const OpenedMail file("babyl",
                        builders::babyl_file({{.header = header, .status = "0, unseen,, a\rb,"}}));
  EXPECT_EQ(file.text(), plain_header +
                             "A: b\nX-Original-status: RO\nX-Original-X-Status: D\n"
                             "X-Original-X-Keywords: k\nSubject: a Status: R b\n"
                             "Status: O\nX-Keywords: a\\x0db\n\n");
  EXPECT_FALSE(file.summary().flags.deleted);
}

TEST(MailHeader, TheEnvelopeFillsInForSenderAndDate) {
  const OpenedMail file = one_message("Mail-from: From bo@b Sun Sep  9 01:46:40 2001\nTo: a@a\n");
  EXPECT_EQ(file.text(),
            "X-From-Line: From bo@b Sun Sep  9 01:46:40 2001\nTo: a@a\n"
            "Date: Sun, 09 Sep 2001 01:46:40 -0000\nFrom: bo@b\nStatus: RO\n\ntext\n");
  EXPECT_THAT(one_message("Mail-From: AL created at 5-Jun-84 08:15:09\n").text(),
              testing::AllOf(testing::StartsWith("Mail-From: AL"), Not(HasSubstr("Date:"))));
}

TEST(MailHeader, OnePastTheLimitIsShownAsBody) {
  const std::string line = "X-Long: " + std::string(300'000, 'x') + "\n";
  const OpenedMail file = one_message(plain_header + line);
  EXPECT_EQ(file.body(), line + "\ntext\n");
  EXPECT_TRUE(file.decoded().report.lost_content());
}

std::string label_fields(std::string_view format, const std::string& bytes) {
  const std::string text = OpenedMail(format, bytes).text();
  const size_t start = text.rfind("\nStatus: ") + 1;
  return text.substr(start, text.find("\n\n") + 1 - start);
}

TEST(MailLabels, ComeFromBabylStatusLines) {
  for (const auto& [status, wanted] : std::to_array<Rewrite>({
           {"0, unseen, recent,,", "Status: O\n"},
           {"1,deleted,, answered, 3, to.do,", "Status: RO\nX-Status: AD\nX-Keywords: 3, to.do\n"},
           {"10001", "Status: O\n"},
           {"D0033 {filed} {to do}", "Status: RO\nX-Status: AD\nX-Keywords: filed, to do\n"},
       })) {
    EXPECT_EQ(label_fields("babyl", builders::babyl_file(
                                        {{.header = plain_header, .status = std::string(status)}})),
              wanted);
  }
}

TEST(MailLabels, ComeFromMboxFields) {
  for (const auto& [fields, wanted] : std::to_array<Rewrite>({
           {"Status: Resolved\n", "Status: O\n"},
           {"Status: R\nX-Status: FA\nX-Keywords: a b\n",
            "Status: RO\nX-Status: AF\nX-Keywords: a, b\n"},
           {"X-Mozilla-Status: 0009\n", "Status: RO\nX-Status: D\n"},
           {"X-RMAIL-ATTRIBUTES: A--F--U-\nX-RMAIL-KEYWORDS: k\n",
            "Status: O\nX-Status: A\nX-Keywords: filed, k\n"},
       })) {
    EXPECT_EQ(
        label_fields("mbox", builders::mbox_entry({.header = plain_header + std::string(fields)})),
        wanted);
  }
}

TEST(MailLabels, ComeFromTops20Bits) {
  EXPECT_EQ(label_fields("tops20-mail", builders::tops20_entry(plain_mail(""), 0117)),
            "Status: RO\nX-Status: AFD\nX-Keywords: keyword-29\n");
}

TEST(MailLabels, ReachTheSummary) {
  const OpenedMail file(
      "babyl", builders::babyl_file({{.header = plain_header, .status = "1, answered, resent,,"}}));
  const MessageFlags flags = file.summary().flags;
  EXPECT_TRUE(flags.seen && flags.answered && flags.forwarded);
  EXPECT_FALSE(flags.deleted || flags.flagged);
}

}  // namespace
}  // namespace relicfs::test
