#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <string>
#include <vector>

#include "tests/codecs/mail/opened_mail.h"

namespace relicfs::test {
namespace {

using namespace std::literals;
using builders::laurel_entry;
using builders::mbox_entry;
using builders::with_line_ends;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

std::string holds_another_at(size_t offset) {
  return std::to_string(offset) + " message 1: its body seems to hold another";
}

std::vector<std::string> files_of_each_format() {
  const std::vector<builders::Mail> mails = {plain_mail("a\n\nb\n"), plain_mail("c\n")};
  return {builders::babyl_file(mails), builders::its_file(mails), builders::tops20_file(mails),
          builders::mbox_file(mails), builders::laurel_file(mails)};
}

TEST(FromLine, OfAnyShapeSplitsIfAHeaderFollows) {
  for (const std::string line : {
           "From Al Smith <al@a>  Sat Jan  1 12:00:00 2000",
           "From @l @ending from ex@mple@org  Sat Jan  1 12:00:00 2000",
           "From Sun Support Sat Jan  1 12:00:00 PST 2000",
           "From al@a 2000-01-01 12:00:00",
           "From al@a",
           "From -123456789",
           "From 123@xxx",
           "From - ",
           "From ",
           "From",
       }) {
    const std::string entry = line + "\n" + plain_mail("a\n").text();
    const std::string spaced = fmt::format("{0}\n{0}", entry);
    for (const std::string& bytes : {spaced, entry + entry, with_line_ends(spaced, "\r\n")}) {
      EXPECT_EQ(recognised_mail_format(bytes), "mbox") << line;
      const OpenedMail file("mbox", bytes);
      EXPECT_THAT(file.bodies(), ElementsAre("a\n", "a\n")) << line;
      EXPECT_THAT(file.text(1), StartsWith(fmt::format("X-From-Line: {}\n{}", line, plain_header)));
      EXPECT_EQ(file.warnings(), "");
    }
  }
}

TEST(FromLine, WithASpacedSenderStillGivesSenderAndDate) {
  EXPECT_THAT(
      OpenedMail("mbox", "From Al Smith <al@a> Sat Jan  1 12:00:00 2000\nMessage-ID: <a>\n").text(),
      HasSubstr("\nDate: Sat, 01 Jan 2000 12:00:00 -0000\nFrom: Al Smith <al@a>\n"));
}

TEST(FromLine, ProseAndQuotedMailStayInTheBody) {
  const std::string classic = "From al@a Sat Jan  1 12:00:00 2000\n";
  for (const std::string& text : {
           "From the hide we counted until Sat Jan  1 12:00:00 2000\nand went home.\n"s,
           "From here on\nNote: the gate is open.\n"s,
           "From Paris\nTo: London\nDate: tomorrow\n"s,
           "From \n\n" + plain_header,
           "Fromage\n" + plain_header,
           "From : al@a\n" + plain_header,
           fmt::format("> {}{}", classic, plain_header),
           fmt::format("From {:a<40} Mon Sep 17 00:00:00 2001\n{}", "", plain_header),
       }) {
    const std::string body = "a\n\n" + text;
    const OpenedMail file("mbox", classic + plain_mail(body).text());
    EXPECT_THAT(file.bodies(), ElementsAre(body));
    EXPECT_EQ(file.warnings(), "") << text;
  }
}

TEST(FromLine, ThatMayBeProseIsReported) {
  const std::string entry = mbox_entry(plain_mail("a\n"));
  for (const auto& [before, line] :
       {std::pair("", "From the archive:\n"), std::pair("b\n", "From my old files\n"),
        std::pair("cut sho", "From al@a Sat Jan  1 12:00:00 2000\n")}) {
    const OpenedMail file("mbox", entry + before + line + plain_mail("c\n").text());
    EXPECT_EQ(file.count(), 1);
    EXPECT_THAT(file.warnings(), StartsWith(holds_another_at((entry + before).size())));
  }
}

TEST(ItsMail, AHeaderAtTheMarginIsReported) {
  for (const std::string& header : {"BO@B 06/05/84 08:15:09\n"s, plain_header}) {
    const std::string bytes = builders::its_file({plain_mail("a\n\n" + header + "\nb\n")});
    EXPECT_THAT(OpenedMail("its-mail", bytes).warnings(),
                StartsWith(holds_another_at(bytes.rfind(header))));
  }
}

TEST(ItsMail, PlainlyQuotedMailIsNot) {
  const std::string line = "BO@B 06/05/84 08:15:09\n";
  const std::string article = "\n" + std::string(30, '-') + "\n\n" + line + "a\n";
  for (const std::string& body : {line, plain_header, "a\n\n    " + line, "a\n" + line,
                                  "I got this:\n\n" + plain_header, article + article}) {
    EXPECT_EQ(OpenedMail("its-mail", builders::its_file({plain_mail(body)})).warnings(), "")
        << body;
  }
}

TEST(ItsMail, AHeaderMayFollowASeparatorInMidLine) {
  EXPECT_THAT(OpenedMail("its-mail",
                         "AL@A 06/05/84 08:15\na\x1F"
                         "BO@B 06/05/84 08:16\nb\n\x1F")
                  .bodies(),
              ElementsAre("a", "b\n"));
}

TEST(Tops20Mail, TheDateMayHaveOtherForms) {
  const std::string text = plain_mail("a\n").text();
  for (const std::string date : {"02/15/85 15:21:46", " 2/5/85 15:21-EST", "15 Feb 1985 15:21"}) {
    const std::string entry = fmt::format("{},{};000000000001\n{}", date, text.size(), text);
    EXPECT_EQ(recognised_mail_format(entry), "tops20-mail");
    const OpenedMail file("tops20-mail", entry + entry);
    EXPECT_THAT(file.bodies(), ElementsAre("a\n", "a\n"));
    EXPECT_EQ(file.warnings(), "");
  }
}

TEST(MailPadding, ControlZIsDroppedAlsoBetweenJoinedFiles) {
  for (const std::string& clean : files_of_each_format()) {
    const std::string format = recognised_mail_format(clean);
    for (const std::string& padding : {"\x1A"s, std::string(100, '\x1A'), "\x1A\r\n"s}) {
      EXPECT_EQ(recognised_mail_format(clean + padding), format);
      const OpenedMail file(format, fmt::format("{0}{1}{0}{1}", clean, padding));
      EXPECT_TRUE(file.texts() == OpenedMail(format, clean + clean).texts()) << format;
      EXPECT_EQ(file.warnings(), "") << format;
    }
  }
}

TEST(MailPadding, NulBeforeLineEndsIsDropped) {
  const std::vector<builders::Mail> mails = {plain_mail("a\n\nb\n"), plain_mail("c\n")};
  for (const std::string& clean :
       {builders::babyl_file(mails), builders::its_file(mails), builders::mbox_file(mails)}) {
    const std::string format = recognised_mail_format(clean);
    for (const std::string& line_end : {"\0\n"s, "\0\r\n"s}) {
      const std::string copy = with_line_ends(clean, line_end);
      EXPECT_EQ(recognised_mail_format(copy), format);
      const OpenedMail file(format, copy);
      EXPECT_EQ(file.texts(), OpenedMail(format, clean).texts());
      EXPECT_EQ(file.warnings(), "") << format;
    }
  }
  EXPECT_EQ(one_message(plain_header, "a\0\nb\n"s).body(), "a\nb\n");
  EXPECT_EQ(one_message(plain_header, "a\0\n\0b\n"s).body(), "a\0\n\0b\n"s);
}

TEST(MailNote, AboveTheFirstMessageIsKept) {
  for (const std::string& clean : files_of_each_format()) {
    const std::string format = recognised_mail_format(clean);
    const std::string note = format == "laurel" ? "Copied.\r" : "Copied.\n";
    const std::string bytes =
        fmt::format("{}{}{}", note, format == "its-mail" ? "\x1F\n" : "", clean);
    EXPECT_EQ(recognised_mail_format(bytes), format);
    EXPECT_THAT(OpenedMail(format, bytes).bodies(), ElementsAre("Copied.\n", "a\n\nb\n", "c\n"));
  }
  const OpenedMail babyl("babyl", "Copied.\n" + files_of_each_format().front());
  EXPECT_EQ(babyl.warnings(), "");
  EXPECT_EQ(*babyl.decoded().metadata.get<int64_t>("version"), 5);
}

TEST(MailNote, IsNoProgramLetterOrManual) {
  const std::string entry = mbox_entry(plain_mail("a\n"));
  EXPECT_EQ(recognised_mail_format("The author wrote:\n\n" + entry), "");
  EXPECT_EQ(recognised_mail_format("Copied.\n\n" + entry, "old.mbox"), "mbox");
  EXPECT_EQ(recognised_mail_format("Two letters.\n\n" + entry + entry, "README"), "");
  EXPECT_EQ(recognised_mail_format("cat <<EOF\n" + entry + entry), "");
  EXPECT_EQ(recognised_mail_format(plain_mail(entry + entry).text()), "");
  EXPECT_EQ(recognised_mail_format(std::string(2000, 'x') + "\n\n" + entry + entry), "");
  EXPECT_EQ(recognised_mail_format(mbox_entry(plain_mail(files_of_each_format().front()))), "mbox");
}

TEST(Laurel, StandsBesideItsFile) {
  EXPECT_EQ(mail_format("laurel").placement, Placement::kBeside);
  EXPECT_EQ(recognised_mail_format("*start*\rof something else\r"), "");
  EXPECT_EQ(recognised_mail_format(std::string(2000, '\0')), "");
}

TEST(Laurel, TheStampGivesFlagsAndAMark) {
  const builders::Mail mail = plain_mail("a\n");
  const OpenedMail file("laurel", laurel_entry(mail, "UU ") + laurel_entry(mail, "DSx"));
  EXPECT_EQ(file.text(0), "X-Laurel-Line: 00088 00024 UU\n" + plain_header + "Status: O\n\na\n");
  EXPECT_THAT(file.text(1), HasSubstr("Status: RO\nX-Status: D\nX-Keywords: mark-x\n"));
  EXPECT_EQ(file.summary(1).flags, (MessageFlags{.seen = true, .deleted = true}));
}

TEST(Laurel, CopiesWithOtherLineEndsReadTheSame) {
  const std::string quoted = "*start*\n00030 00024 UU \nquoted\n";
  const std::string clean = builders::laurel_file({plain_mail("a\n" + quoted), plain_mail("b")});
  std::string with_lf = clean;
  std::ranges::replace(with_lf, '\r', '\n');
  for (const std::string& copy : {clean, with_lf, with_line_ends(with_lf, "\r\n")}) {
    EXPECT_EQ(recognised_mail_format(copy), "laurel");
    const OpenedMail file("laurel", copy + copy);
    EXPECT_THAT(file.bodies(), ElementsAre("a\n" + quoted, "b", "a\n" + quoted, "b"));
    EXPECT_EQ(file.warnings(), "");
  }
  EXPECT_EQ(OpenedMail("laurel", with_lf + clean + with_lf).count(), 6);
}

TEST(Laurel, TheNumbersMayHaveOtherWidths) {
  const std::string entry =
      "*start*\r000088 0024 US \r" + with_line_ends(plain_mail("a\n").text(), "\r");
  const OpenedMail file("laurel", entry + entry);
  EXPECT_THAT(file.bodies(), ElementsAre("a\n", "a\n"));
  EXPECT_EQ(file.warnings(), "");
}

TEST(Laurel, AWrongLengthOrACutLosesNothing) {
  const std::string entry = laurel_entry(plain_mail("abcd\n"));
  for (const std::string length : {"00000", "00050", "00120", "99999"}) {
    const OpenedMail file("laurel", std::string(entry).replace(8, 5, length) + entry);
    EXPECT_THAT(file.bodies(), ElementsAre("abcd\n", "abcd\n"));
    EXPECT_THAT(file.warnings(), StartsWith("0 message 1: its stated length"));
  }
  const OpenedMail cut("laurel", entry.substr(0, entry.size() - 3));
  EXPECT_EQ(cut.body(), "ab");
  EXPECT_THAT(cut.warnings(), HasSubstr("may be cut short"));
}

TEST(Laurel, AFoldedBlankIsABlank) {
  EXPECT_EQ(OpenedMail("laurel", laurel_entry(plain_mail("one\xA0two\n"))).body(), "one two\n");
  EXPECT_EQ(OpenedMail("laurel", laurel_entry(plain_mail("voilà\n"))).body(), "voilà\n");
}

TEST(Lafite, FormattingBecomesAPart) {
  for (const std::string& formatting :
       {builders::tedit_formatting(), builders::tedit_formatting() + "\r\r",
        "\0\x01\x02GACHA\0\x01\x04z"s}) {
    const OpenedMail file("laurel", laurel_entry(plain_mail("a\n"), "US ", formatting));
    EXPECT_EQ(file.body(), "a\n");
    EXPECT_THAT(file.text(),
                HasSubstr("\nX-TEdit-Formatting: " + std::to_string(formatting.size())));
    const MessageParts found = file.parts();
    ASSERT_EQ(found.parts.size(), 1);
    EXPECT_EQ(found.parts[0].name, "formatting.tedit");
    EXPECT_EQ(found.parts[0].bytes, formatting);
    EXPECT_EQ(file.warnings(), "");
  }
}

TEST(Lafite, TextAfterANulStaysInTheMessage) {
  EXPECT_EQ(OpenedMail("laurel", laurel_entry(plain_mail("a\0b\n"s))).body(), "ab\n");
  const builders::Mail mail = plain_mail("A picture:\0\x01\x02That was the picture.\n"s);
  EXPECT_EQ(OpenedMail("laurel", laurel_entry(mail, "US ", builders::tedit_formatting())).body(),
            "A picture:\nThat was the picture.\n");
}

}  // namespace
}  // namespace relicfs::test
