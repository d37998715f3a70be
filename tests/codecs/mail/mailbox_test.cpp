#include <gmock/gmock.h>

#include "tests/builders/examples.h"
#include "tests/codecs/mail/opened_mail.h"

namespace relicfs::test {
namespace {

using namespace std::literals;
using builders::babyl_file;
using builders::babyl_options;
using builders::babyl_section;
using builders::mbox_entry;
using builders::tops20_entry;
using testing::ElementsAre;
using testing::HasSubstr;

const std::string eooh_line = "*** EOOH ***\n";
const std::string from_line = "From bob@example.com Sat Jan  1 12:00:00 2000\n";

OpenedMail one_section(const std::string& section) {
  return {"babyl", babyl_options() + "\f\n" + section + "\x1F"};
}

TEST(MailExamples, AreRecognisedAndHealthy) {
  for (const builders::ExampleFile& example : builders::mail_examples()) {
    EXPECT_EQ(recognised_mail_format(example.bytes), example.format) << example.path;
    const OpenedMail file(example.format, example.bytes);
    EXPECT_EQ(file.warnings(), "");
    ASSERT_GT(file.count(), 0);
    for (size_t index = 0; index < file.count(); ++index) {
      EXPECT_THAT(file.text(index), HasSubstr("\nSubject: "));
      EXPECT_TRUE(file.parts(index).report.warnings().empty());
    }
  }
}

TEST(MailRecognition, AcceptsWhatRealProgramsWrote) {
  const std::string section = babyl_section(plain_mail("a\n"));
  const std::string long_mail =
      "Date: 5 Jun 1984 0815-EDT\nFrom: A at B\n\n" + std::string(9000, 'x');
  EXPECT_EQ(recognised_mail_format("\n\nBabyl Options: -*- rmail -*-\n\x1F"), "babyl");
  EXPECT_EQ(recognised_mail_format("Version: 5\n\x1F" + section), "babyl");
  EXPECT_EQ(recognised_mail_format("AL@A 06/05/84 08:15:09\nhello\n\x1F\x03\x03"), "its-mail");
  EXPECT_EQ(recognised_mail_format(long_mail + "\n\x1F\n"), "its-mail");
  EXPECT_EQ(recognised_mail_format(long_mail + "\n\x1F\n" + long_mail), "its-mail");
  EXPECT_EQ(recognised_mail_format("About this file.\n\x1F\n" + long_mail + "\n\x1F"), "its-mail");
  EXPECT_EQ(recognised_mail_format("From - Sat Jan 01 12:00:00 2000\nTo: a@a\n"), "mbox");
  EXPECT_EQ(recognised_mail_format("From al at a  Sat Jan  1 12:00:00 2000\nTo: a@a\n"), "mbox");
  EXPECT_EQ(recognised_mail_format(from_line + "no header\n\n" + from_line), "mbox");
}

TEST(MailRecognition, PassesOverLookAlikes) {
  for (const std::string& bytes : {
           ""s,
           "From here on: nothing.\nTo: be continued\n"s,
           "From Bob on Sat Jan 1 12:00:00 2000\nTo: a@a\n"s,
           from_line + "comes this line of prose.\n",
           "From " + std::string(40, 'a') + " Sat Jan  1 12:00:00 2000\n" + plain_header,
           "From nobody Mon Sep 17 00:00:00 2001\n" + plain_header,
           plain_mail("a single message\n").text(),
           plain_mail("a\x1F"
                      "b\n\x1F"
                      "c\n")
               .text(),
           "name: a\n\x1F\nname: b\n\x1F\n"s,
           "A manual.\n\x1F\nFile: a.info,  Node: Top\n\x1F\n"s,
           "BABYL OPTIONS: is how such a file begins.\n"s,
           "Version: 5\nPackage: a\n"s,
           "1,2;000000000001\n"s,
       }) {
    EXPECT_EQ(recognised_mail_format(bytes), "") << bytes;
  }
}

TEST(MailRecognition, LeavesOneLetterThatIsNamedAsADocument) {
  const std::string entry = mbox_entry(plain_mail("a\n"));
  EXPECT_EQ(recognised_mail_format(entry, "INBOX"), "mbox");
  EXPECT_EQ(recognised_mail_format(entry, "README.author"), "");
  EXPECT_EQ(recognised_mail_format(entry, "letter.EML"), "");
  EXPECT_EQ(recognised_mail_format(entry + entry, "README"), "mbox");
}

TEST(Babyl, OptionsBecomeMetadata) {
  const OpenedMail file(
      "babyl", "Babyl Options:\nNote: a\nNote: b\nAppend\nVersion:4\nKeywords: x, y\n\x1F\f");
  const Metadata& metadata = file.decoded().metadata;
  EXPECT_EQ(file.count(), 0);
  EXPECT_EQ(file.warnings(), "");
  EXPECT_EQ(*metadata.get<int64_t>("version"), 4);
  EXPECT_THAT(*metadata.get<Metadata::List>("labels"), ElementsAre("x", "y"));
  EXPECT_EQ(
      *metadata.get<Metadata::Table>("options"),
      (Metadata::Table{{"Note", "a\nb"}, {"Append", ""}, {"Version", "4"}, {"Keywords", "x, y"}}));
}

TEST(Babyl, TheHeaderIsChosenByContent) {
  const std::string visible = "From: alice\n\n";
  const std::vector<std::string> sections = {
      "0,,\n" + eooh_line + plain_header + "\na\n",
      "1,,\n" + eooh_line + plain_header + "\na\n",
      "0,,\nSummary-line: x\n" + eooh_line + plain_header + "\na\n",
      "1,,\nSummary-line: x\n" + plain_header + "\n" + eooh_line + visible + "a\n",
      "0,,\n" + plain_header + eooh_line + visible + "a\n",
      "1,,\n" + plain_header + "\n" + eooh_line + "a\n",
      "1,,\n" + plain_header + "\n" + eooh_line + "\na\n",
      "\n10002\n" + plain_header + "\na\n",
  };
  for (const std::string& section : sections) {
    const OpenedMail file = one_section(section);
    EXPECT_EQ(file.text(), seen_header + "a\n") << section;
    EXPECT_EQ(file.warnings(), "");
  }
}

TEST(Babyl, ProseAboveEoohStaysInTheHeader) {
  EXPECT_EQ(one_section("1,,\n" + plain_header + "odd words\n\n" + eooh_line + "From: alice\n\na\n")
                .text(),
            plain_header + "X-Original-Line: odd words\nStatus: RO\n\na\n");
}

TEST(Babyl, ABodyMayBeMissingWithItsBlankLine) {
  EXPECT_EQ(one_section("0,,\n" + eooh_line + plain_header).text(), seen_header);
}

TEST(Babyl, WhatOnlyTheVisibleHeaderSaysIsKept) {
  const OpenedMail file = one_section("1,,\n" + plain_header + "Subject: plans\n\n" + eooh_line +
                                      "Date: 1 January 2000 07:00-EST\nFrom: ALICE at example.org\n"
                                      "Re: plans, edited\nNote: call back\n\na\n");
  EXPECT_EQ(file.text(), plain_header +
                             "Subject: plans\nX-Visible-Re: plans, edited\n"
                             "X-Visible-Note: call back\nStatus: RO\n\na\n");
}

TEST(Babyl, MarksInABodyAreText) {
  const std::string body =
      "a\x1F"
      "b\n^_\f\n>From c\n" +
      eooh_line + "\f\n";
  const OpenedMail file = one_message(plain_header, body);
  EXPECT_THAT(file.bodies(), ElementsAre(body));
  EXPECT_EQ(file.warnings(), "");
}

TEST(Babyl, PaddingAndASecondOptionsSectionAreNoMessages) {
  const OpenedMail file("babyl", babyl_file({plain_mail("a\n")}) + "\x03\x03" +
                                     babyl_file({plain_mail("b"), plain_mail("c\n")}) + "\n\0\0"s);
  EXPECT_THAT(file.bodies(), ElementsAre("a\n", "b", "c\n"));
  EXPECT_EQ(file.warnings(), "");
}

TEST(Babyl, ALostSeparatorIsReportedAtItsByte) {
  const std::string body = "a\n0, unseen,,\n" + eooh_line + plain_header + "\nb\n";
  const std::string bytes = babyl_file({plain_mail(body)});
  const OpenedMail file("babyl", bytes);
  EXPECT_THAT(file.bodies(), ElementsAre(body));
  EXPECT_THAT(file.warnings(), testing::StartsWith(std::to_string(bytes.find("0, unseen")) +
                                                   " message 1: its body seems to hold another"));
}

TEST(Babyl, TextOutsideSectionsIsShown) {
  const OpenedMail file("babyl", babyl_file({plain_mail("a\n")}) + "\n  stray words\n\0"s);
  EXPECT_THAT(file.bodies(), ElementsAre("a\n", "  stray words\n"));
  EXPECT_THAT(file.warnings(), HasSubstr("message 2: it has no status line"));
  EXPECT_THAT(file.warnings(), HasSubstr("may be cut short"));
}

TEST(Babyl, AMessageInTheOptionsIsShown) {
  const OpenedMail file("babyl", "BABYL OPTIONS:\n" + babyl_section(plain_mail("hidden\n")));
  EXPECT_THAT(file.texts(), ElementsAre(HasSubstr("hidden")));
}

TEST(Babyl, AnMboxMayFollow) {
  const OpenedMail file("babyl", babyl_file({plain_mail("a\n")}) + "\n" +
                                     mbox_entry(plain_mail("From b\n")) +
                                     mbox_entry(plain_mail("c\n")));
  EXPECT_THAT(file.bodies(), ElementsAre("a\n", "From b\n", "c\n"));
  EXPECT_EQ(file.warnings(), "");
}

TEST(ItsMail, ReadsAStrayBabylSectionAndAnUnendedLine) {
  const OpenedMail file("its-mail", plain_mail("a").text() + "\x1F\n" + plain_mail("b\n").text() +
                                        "\x1F" + babyl_section(plain_mail("c\n")) + "\n\x1F\n");
  EXPECT_THAT(file.bodies(), ElementsAre("a", "b\n", "c\n"));
  EXPECT_EQ(file.warnings(), "");
}

TEST(Tops20Mail, LengthsMayCountEitherLineEnd) {
  const std::string text = plain_mail("a\n").text();
  const std::string exact =
      "13-Mar-86 09:30:00-PST," + std::to_string(text.size()) + ";000000000000\n";
  const OpenedMail file("tops20-mail", exact + text + "\0\0"s + tops20_entry(plain_mail("b")) +
                                           tops20_entry(plain_mail("c\n")) + "\0"s);
  EXPECT_THAT(file.bodies(), ElementsAre("a\n", "b", "c\n"));
  EXPECT_EQ(file.warnings(), "");
}

TEST(Tops20Mail, ARightLengthPassesOverAQuotedMessage) {
  const std::string quoted = tops20_entry(plain_mail("inner\n"));
  const OpenedMail file("tops20-mail",
                        builders::tops20_file({plain_mail(quoted), plain_mail("b\n")}));
  EXPECT_THAT(file.bodies(), ElementsAre(quoted, "b\n"));
}

TEST(Tops20Mail, AWrongLengthLosesNothing) {
  for (const std::string length : {"3", "90", "99999999999"}) {
    const OpenedMail file("tops20-mail", " 3-Mar-86 09:30:00-PST," + length + ";000000000001\n" +
                                             plain_mail("a\n").text() +
                                             tops20_entry(plain_mail("b\n")));
    EXPECT_THAT(file.bodies(), ElementsAre("a\n", "b\n"));
    EXPECT_THAT(file.warnings(),
                HasSubstr("message 1: its stated length, " + length + ", is wrong"));
  }
}

TEST(Mbox, OnlyARealFromLineSplits) {
  const std::string body = "\nFrom now on\nquoting\n" + from_line + "in passing\n";
  const OpenedMail file("mbox", from_line + plain_mail(body).text() + from_line +
                                    plain_mail(">From a\n>>From b\n >From c\n\n").text());
  EXPECT_THAT(file.bodies(), ElementsAre(body, "From a\n>From b\n >From c\n"));
}

TEST(Mbox, ContentLengthCountsOnlyWhereItFits) {
  const std::string body = "\n" + from_line + plain_mail("inner\n").text();
  const auto count_with = [&](size_t length) {
    return OpenedMail("mbox", from_line + "Content-Length: " + std::to_string(length) + "\n\n" +
                                  body + "\n" + mbox_entry(plain_mail("b\n")))
        .count();
  };
  EXPECT_EQ(count_with(body.size()), 2);
  EXPECT_EQ(count_with(body.size() - 4), 3);
}

TEST(Mbox, CrlfMessagesUnderLfFromLinesGetLf) {
  const OpenedMail file("mbox",
                        from_line + builders::with_line_ends(plain_mail("a\n\n").text(), "\r\n"));
  EXPECT_EQ(file.body(), "a\n");
  EXPECT_EQ(one_message(plain_header, "content\r\n").body(), "content\r\n");
}

TEST(MailFormats, TextBeforeTheFirstMessageIsShown) {
  for (const auto& [format, entry] : {std::pair("mbox", mbox_entry(plain_mail("a\n"))),
                                      std::pair("tops20-mail", tops20_entry(plain_mail("a\n")))}) {
    const OpenedMail file(format, "a note\n" + entry);
    EXPECT_THAT(file.bodies(), ElementsAre("a note\n", "a\n"));
    EXPECT_THAT(file.warnings(), HasSubstr("all of its text is shown"));
  }
}

std::string widened(std::string_view ascii, bool big_endian) {
  std::string wide;
  for (const char c : ascii) {
    wide += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  }
  return wide;
}

TEST(MailFormats, OtherLineEndsAndEncodingsReadTheSame) {
  const std::vector<builders::Mail> mails = {plain_mail("a\n\nFrom b\n"), plain_mail("c\n")};
  for (const std::string& clean : {babyl_file(mails), builders::its_file(mails),
                                   builders::tops20_file(mails), builders::mbox_file(mails)}) {
    const std::string format = recognised_mail_format(clean);
    const std::string crlf = builders::with_line_ends(clean, "\r\n");
    for (const std::string& copy : {crlf, builders::with_line_ends(clean, "\r"),
                                    "\xEF\xBB\xBF" + clean, "\xFF\xFE" + widened(crlf, false),
                                    "\xFE\xFF" + widened(clean, true), widened(clean, false)}) {
      EXPECT_EQ(recognised_mail_format(copy), format);
      const OpenedMail file(format, copy);
      EXPECT_EQ(file.texts(), OpenedMail(format, clean).texts());
      EXPECT_EQ(file.warnings(), "");
    }
  }
}

}  // namespace
}  // namespace relicfs::test
