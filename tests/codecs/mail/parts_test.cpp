#include <gmock/gmock.h>

#include "tests/codecs/mail/opened_mail.h"

namespace relicfs::test {
namespace {

using namespace std::literals;
using testing::HasSubstr;
using testing::IsEmpty;

using NamedParts = std::vector<std::pair<std::string, std::string>>;

NamedParts named(const MessageParts& found) {
  NamedParts parts;
  for (const MessagePart& part : found.parts) {
    parts.emplace_back(part.name, part.bytes);
  }
  return parts;
}

MessageParts parts_of(const std::string& fields, std::string body) {
  return one_message(plain_header + fields, std::move(body)).parts();
}

std::string text_type(const std::string& charset) {
  return "Content-Type: text/plain; charset=" + charset + "\n";
}

const std::string mixed_type = "Content-Type: multipart/mixed; boundary=\"b\"\n";
const std::string decoded_by_rmail = "X-Coding-System: undecided-unix\n";

TEST(MailParts, APlainMessageHasNone) {
  EXPECT_THAT(parts_of("", "begin 644 times\nover again\n").parts, IsEmpty());
  EXPECT_THAT(parts_of("", "café\n").parts, IsEmpty());
  EXPECT_THAT(parts_of(text_type("iso-8859-1"), "plain\n").parts, IsEmpty());
  EXPECT_THAT(parts_of("Content-Type: text\n", "plain\n").parts, IsEmpty());
  EXPECT_THAT(parts_of(mixed_type, "no boundary lines\n").parts, IsEmpty());
}

TEST(MailParts, EncodedTextBecomesUtf8) {
  const auto is_body = [](const char* text) { return NamedParts{{"body.txt", text}}; };
  EXPECT_EQ(named(parts_of("Content-Transfer-Encoding: BASE64\n", "Y2Fmw6kNCg==\n")),
            is_body("café\n"));
  EXPECT_EQ(
      named(parts_of(text_type("iso-8859-1") + "Content-Transfer-Encoding: quoted-printable\n",
                     "ca=\nf=E9 =80\n")),
      is_body("café €\n"));
  EXPECT_EQ(named(parts_of(text_type("\"KOI8-R\""), "\xDE\xC1\xCA\n")), is_body("чай\n"));
  EXPECT_EQ(named(parts_of(text_type("iso-2022-jp"), "\x1B$BCc\x1B(B\n")), is_body("茶\n"));
  EXPECT_EQ(named(parts_of("", "\x1B$BCc\x1B(B\n")), is_body("茶\n"));
}

TEST(MailParts, UnlabelledTextFollowsTheSettingOrAStatedGuess) {
  const std::string bytes = builders::babyl_file({plain_mail("\xDE\xC1\xCA\n")});
  const MessageParts guessed = OpenedMail("babyl", bytes).parts();
  EXPECT_EQ(guessed.parts.at(0).bytes, "ÞÁÊ\n");
  EXPECT_THAT(guessed.report.warnings().at(0).text, HasSubstr("windows-1252"));
  const MessageParts chosen = OpenedMail("babyl", bytes, "koi8-r").parts();
  EXPECT_EQ(chosen.parts.at(0).bytes, "чай\n");
  EXPECT_THAT(chosen.report.warnings(), IsEmpty());
  EXPECT_EQ(OpenedMail("babyl", bytes, "swedish").parts().parts.at(0).bytes, "ÞÁÊ\n");
}

TEST(MailParts, APackingByteInEarlyMailIsNoLetter) {
  EXPECT_THAT(one_message("Date: 5 Jun 1980 0815-EDT\n", "a\xEF\n").parts().parts, IsEmpty());
}

TEST(MailParts, EncodedFieldsAreDecodedForLabelsAndGrep) {
  const OpenedMail file = one_message(
      "Subject: =?utf-8?B?Q2Fmw6k=?=\n =?iso-8859-1?Q?_cr=E8me=0A?=\nTo: Zo\xEB <z@z>\n");
  EXPECT_EQ(file.summary().label, "café-crème");
  EXPECT_EQ(named(file.parts()),
            (NamedParts{{"header.txt", "Subject: Café crème \nTo: Zoë <z@z>\n"}}));
}

TEST(MailParts, AttachmentsKeepTheirBytes) {
  EXPECT_EQ(named(parts_of(
                mixed_type,
                "--b\nContent-Type: text/html\n\n<p>a\n"
                "--b\nContent-Type: image/jpeg\nContent-Transfer-Encoding: base64\n\nAP8NCg==\n"
                "--b\nContent-Type: text/plain; charset=iso-8859-1\n"
                "Content-Disposition: attachment; filename*=utf-8''caf%C3%A9.csv\n\n\xE9\r\n\n"
                "--b--\n")),
            (NamedParts{{"body.html", "<p>a"},
                        {"attachment.jpg", "\0\xFF\r\n"s},
                        {"café.csv", "\xE9\r\n"},
                        {"café.csv.utf-8.txt", "é\r\n"}}));
}

TEST(MailParts, NamesAreDecodedWithTheSettingAsFallback) {
  for (const std::string parameter :
       {"name*0*=utf-8'ru'%D1%87;\n name*1*=%D0%B0%D0%B9", "name*=x-unknown''%DE%C1%CA",
        "name*=%DE%C1%CA", "name=\"=?X-UNKNOWN?Q?=DE=C1=CA?=\"", "name=\"\xDE\xC1\xCA\""}) {
    const builders::Mail mail = {.header = "Content-Type: image/png; " + parameter + "\n",
                                 .body = "a\n"};
    EXPECT_EQ(OpenedMail("mbox", builders::mbox_entry(mail), "koi8-r").parts().parts.at(0).name,
              "чай")
        << parameter;
  }
}

TEST(MailParts, ANestedMessageIsShownAndTakenApart) {
  const std::string inner =
      "Subject: =?utf-8?Q?caf=C3=A9?=\nContent-Transfer-Encoding: base64\n\naGkK\n";
  const NamedParts wanted = {
      {"message.eml", inner}, {"body.txt", "hi\n"}, {"header.txt", "Subject: café\n"}};
  EXPECT_EQ(
      named(parts_of(mixed_type, "--b\nContent-Type: message/rfc822\n\n" + inner + "\n--b--\n")),
      wanted);
  const std::string encoded =
      "Subject: =3D?utf-8?Q?caf=3DC3=3DA9?=3D\nContent-Transfer-Encoding: base64\n\naGkK\n";
  EXPECT_EQ(
      named(parts_of("Content-Type: message/rfc822\nContent-Transfer-Encoding: quoted-printable\n",
                     encoded)),
      wanted);
}

TEST(MailParts, UuencodedFilesSurviveStrippedBlanks) {
  const MessageParts found =
      parts_of("", "begin 644 a b.bin\nM86)C\n#9&5F\n\nend\nbegin 600 cut\nM86)C\n");
  ASSERT_EQ(found.parts.size(), 3);
  EXPECT_EQ(found.parts[1].name, "a b.bin");
  EXPECT_EQ(found.parts[1].bytes, "abc" + std::string(42, '\0') + "def");
  ASSERT_EQ(found.report.warnings().size(), 1);
  EXPECT_THAT(found.report.warnings()[0].text, HasSubstr("cut breaks off"));
}

std::string repeated(std::string_view text, int count) {
  std::string all;
  while (count-- > 0) {
    all += text;
  }
  return all;
}

TEST(MailParts, LimitsAreReportedAndLeaveTheMessageWhole) {
  const std::string nested = "Content-Type: message/rfc822\n";
  for (const auto& [fields, body, cause] : {
           std::tuple(nested, repeated(nested + "\n", 100) + "a\n", "nested more than"),
           std::tuple(mixed_type, repeated("--b\n\na\n", 2000), "limit is 1000 parts"),
           std::tuple(mixed_type, repeated("--b\n\n", 60'000), "limit is 1000 parts"),
           std::tuple(std::string(), "begin 644 a\n" + repeated("M\n", 1'600'000),
                      "bytes; the rest"),
           std::tuple(mixed_type, repeated("--b\nContent-Type: message/rfc822\n\n", 5000),
                      "limit is 1000 parts"),
           std::tuple("Content-Type: image/png" + repeated("; a=b", 1000) + "\n", "a\n"s,
                      "MIME field passes"),
           std::tuple(
               mixed_type,
               repeated("--b\n" + nested + "\nTo: " + repeated("=?a?Q?x?= ", 20'000) + "\n", 3),
               "limit for encoded fields"),
       }) {
    const OpenedMail file = one_message(plain_header + fields, body);
    const MessageParts found = file.parts();
    EXPECT_TRUE(found.report.lost_content());
    EXPECT_THAT(found.report.warnings().at(0).text, HasSubstr(cause));
    EXPECT_EQ(file.body(), body);
  }
}

TEST(MailParts, FieldsThatOverwhelmAParserDoNoHarm) {
  for (const std::string& field : {"To" + std::string(100, ' ') + ": " + repeated("a:", 200'000),
                                   "To: " + repeated("a:", 20'000), "To: " + repeated("a,", 20'000),
                                   "Content-Location: " + repeated("=?a?Q?x", 30'000),
                                   "Content-Description: " + repeated("=?a?Q?x", 30'000),
                                   "Content-Type: text/plain; a=" + repeated("(", 200'000)}) {
    const std::string inner = field + "\n\ntext\n";
    const MessageParts found = parts_of("Content-Type: message/rfc822\n", inner);
    ASSERT_EQ(found.parts.size(), 2);
    EXPECT_TRUE(found.parts[0].bytes == inner);
    EXPECT_TRUE(found.parts[1].bytes.ends_with("text\n"));
  }
}

TEST(MailParts, NamesMayBeQuotedSplitOrEncoded) {
  for (const auto& [parameters, name] : NamedParts{
           {R"(filename="the \"café\" menu.pdf")", "the \"café\" menu.pdf"},
           {R"(x="; filename=no"; filename="é; 100%41?")", "é; 100%41?"},
           {R"(filename*1=" Al's"; filename*0="Bo's")", "Bo's Al's"},
           {"filename=plain; filename*=iso-8859-1'fr'l%27%E9t%E9%2541", "l'été%41"},
           {"filename=two words.txt", "two words.txt"},
           {"filename=\"=?utf-8?B?Y2Fmw6k=?=\n =?utf-8?Q?.txt?=\"", "café.txt"},
       }) {
    EXPECT_EQ(
        parts_of("Content-Disposition: attachment; " + parameters + "\n", "a\n").parts.at(0).name,
        name);
  }
}

TEST(MailParts, EncodedWordsMayBeCutAnywhere) {
  for (const std::string subject :
       {"=?utf-8?Q?caf=C3?= =?UTF-8?Q?=A9?=", "=?utf-8?B?Y2Fmw?=\n =?utf-8?B?6k=?=",
        "=?utf-8?B?Y2Fmww==?= =?utf-8?Q?=A9?=", "=?utf-8*fr?b?Y2Fmw6k?=", "caf=?latin1?q?=E9?="}) {
    EXPECT_EQ(named(parts_of("Subject: " + subject + "\n", "a\n")),
              (NamedParts{{"header.txt", "Subject: café\n"}}));
  }
  EXPECT_THAT(
      parts_of("To: " + repeated("=?utf-8?Q?=C3=A9?=, ", 2000) + "\n", "a\n").parts.at(0).bytes,
      testing::EndsWith("é, é, \n"));
}

TEST(MailParts, AGuessInAHeaderIsReportedOnce) {
  const MessageParts found = parts_of("Subject: =?x-unknown?Q?=E9?=\nTo: \xE9 <a@a>\n", "\xE9\n");
  ASSERT_EQ(found.report.warnings().size(), 1);
  EXPECT_THAT(parts_of("Subject: =?x-unknown?Q?=E9?=\n", "a\n").report.warnings().at(0).text,
              HasSubstr("windows-1252"));
}

const std::string picture_part =
    "Content-Type: image/png\nContent-Transfer-Encoding: base64\n\nYWJj\n";

TEST(MailParts, TheBodyShowsABoundaryThatTheHeaderLost) {
  const std::string body =
      "Some words.\n--=_1\n\na\n--=_1\n" + picture_part + "--=_1--\n-- \nA list\n";
  for (const std::string& fields : {""s, "Content-Type: multipart/mixed\n"s, mixed_type}) {
    const MessageParts found = parts_of(fields, body);
    EXPECT_EQ(named(found), (NamedParts{{"body.txt", "a"}, {"attachment.png", "abc"}}));
    EXPECT_THAT(found.report.warnings(), IsEmpty());
  }
  EXPECT_EQ(parts_of("", "caf\xE9\n" + body).parts.at(0).bytes, "café\nSome words.");
  EXPECT_THAT(parts_of(text_type("us-ascii"), body).parts, IsEmpty());
  EXPECT_THAT(parts_of("", "--verbose\nContent-Type: text/html\n\nis what it prints\n").parts,
              IsEmpty());
}

TEST(MailParts, OneBoundaryMayServeEveryDepth) {
  EXPECT_EQ(named(parts_of(mixed_type, "--b\n--b\n" + mixed_type + "\n--b \n\n--bb\n--b--\n--b\n" +
                                           picture_part + "--b--\n")),
            (NamedParts{{"body.txt", "--bb"}, {"attachment.png", "abc"}}));
}

TEST(MailParts, OnlyAFileThatMayBeCutIsReported) {
  EXPECT_THAT(parts_of(mixed_type, "--b\n" + picture_part).report.warnings().at(0).text,
              HasSubstr("may be cut short"));
  EXPECT_THAT(parts_of(mixed_type, "--b\n" + picture_part + "--b\n\ntext\n").report.warnings(),
              IsEmpty());
  EXPECT_THAT(parts_of(mixed_type, "--b--\n").report.warnings(), IsEmpty());
  EXPECT_THAT(parts_of("", "begin 644 a\nM86)C\n`\n").report.warnings(), IsEmpty());
  EXPECT_EQ(parts_of("Content-Transfer-Encoding: base64\n", "YWJjZA\n").parts.at(0).bytes, "abcd");
}

std::string rule_of(size_t hyphens) {
  return "\n" + std::string(hyphens, '-') + "\n\n";
}

TEST(MailDigest, EachArticleIsAPart) {
  const NamedParts wanted = {{"article.eml", plain_header + "Status: O\n\na\n--\n- b\n"},
                             {"article.eml", plain_header + "Status: O\n\nc\n"}};
  const std::string first = plain_mail("a\n- --\n- b\n").text();
  const std::string second = plain_mail("c\n").text();
  const std::vector<std::string> bodies = {
      "Topics\n" + rule_of(70) + first + rule_of(30) + second + rule_of(30) + "End of it\n***\n",
      rule_of(70) + first + rule_of(30) + second,
      "\n------- Message 1\n\n" + first + "\n------- Message 2\n\n" + second +
          "\n------- End of Forwarded Messages\n",
      "--------\n" + first + "--------\n" + second + "--------\n",
  };
  for (const std::string& body : bodies) {
    const OpenedMail file = one_message(plain_header, body);
    EXPECT_EQ(named(file.parts()), wanted) << body;
    EXPECT_EQ(file.body(), body);
  }
}

TEST(MailDigest, AnArticleIsRepairedAndKeepsItsOwnRules) {
  const std::string text = "a\n" + rule_of(30) + "b\n------- Forwarded Message\n\n" + plain_header;
  const MessageParts found =
      parts_of("Subject: Pond Digest\n", rule_of(70) + "From: AL at A\nSubject: s\n\n" + text);
  EXPECT_EQ(
      named(found),
      (NamedParts{{"article.eml",
                   "From: AL@A\nX-Original-From: AL at A\nSubject: s\nStatus: O\n\n" + text}}));
}

TEST(MailDigest, EncodedTextAndAnArticlesFilesAreBroughtOut) {
  const MessageParts found =
      parts_of(text_type("iso-8859-1"), rule_of(70) + plain_mail("\xE9\n").text() + rule_of(30) +
                                            plain_mail("--x\n" + picture_part + "--x--\n").text());
  ASSERT_EQ(found.parts.size(), 4);
  EXPECT_THAT(found.parts[1].bytes, testing::AllOf(HasSubstr("charset=utf-8"), HasSubstr("\né\n")));
  EXPECT_EQ(found.parts[3].bytes, "abc");
  EXPECT_EQ(named(parts_of("Content-Type: multipart/digest; boundary=b\n",
                           "--b\n\nTo: a@a\n\nb\n--b--\n")),
            (NamedParts{{"message.eml", "To: a@a\n\nb"}, {"body.txt", "b"}}));
}

TEST(MailDigest, QuotedAndForwardedMailIsNone) {
  const std::string quoted = plain_mail("a\n").text();
  EXPECT_THAT(parts_of("", rule_of(30) + quoted).parts, IsEmpty());
  EXPECT_THAT(parts_of("Subject: Re: Pond Digest\n", rule_of(30) + quoted).parts, IsEmpty());
  EXPECT_THAT(parts_of("", repeated("-----Original Message-----\n" + quoted, 3)).parts, IsEmpty());
  EXPECT_THAT(parts_of("", repeated(rule_of(30) + "From: a\nSent: today\nSubject: b\n", 3)).parts,
              IsEmpty());
}

TEST(EmacsMule, BecomesUtf8UnderATrueLabel) {
  const OpenedMail file = one_message(
      decoded_by_rmail + "Subject: caf\x81\xE9\n" + text_type("iso-2022-jp") +
          "Content-Transfer-Encoding: 7bit\n",
      "\x8C\xE7\x8C\xD0\x8C\xD9 \x92\xC3\xE3 \x8E\xA4 \x9C\xF4\xA0\xA1 \x98\xA1\xA2 \x89\xB1\n");
  EXPECT_EQ(file.text(),
            "Subject: café\nContent-Type: text/plain; charset=utf-8\n"
            "X-Original-Content-Type: text/plain; charset=iso-2022-jp\n"
            "Content-Transfer-Encoding: 8bit\nX-Original-Content-Transfer-Encoding: 7bit\n"
            "MIME-Version: 1.0\nStatus: RO\n\nчай 茶 € ā ， ｱ\n");
  EXPECT_EQ(file.summary().label, "café");
  EXPECT_FALSE(file.summary().has_parts);
}

TEST(EmacsMule, OnlyTheConvertedPartsAreRelabelled) {
  const std::string part = "--b\n" + text_type("iso-8859-1");
  const std::string encoded = part + "Content-Transfer-Encoding: quoted-printable\n\n=E9\n--b--\n";
  const OpenedMail file =
      one_message(decoded_by_rmail + mixed_type, part + "\n-- \n\x81\xE8\n" + encoded);
  EXPECT_EQ(file.body(), "--b\n" + text_type("utf-8") + "\n-- \nè\n" + encoded);
}

TEST(EmacsMule, OtherBytesPassThrough) {
  EXPECT_EQ(one_message(decoded_by_rmail, "caf\xE9\n").body(), "caf\xE9\n");
  EXPECT_EQ(one_message("X-Coding-System: nil\n", "\x81\xE9\n").body(), "\x81\xE9\n");
  EXPECT_EQ(one_message(text_type("shift_jis"), "\x82\xA2\n").body(), "\x82\xA2\n");
}

TEST(EmacsMule, ACharacterOfAnUnknownSetIsReportedLost) {
  const OpenedMail file = one_message(decoded_by_rmail, "a\x9A\xA1\xA1\n");
  EXPECT_EQ(file.body(), "a\uFFFD\n");
  EXPECT_TRUE(file.decoded().report.lost_content());
  EXPECT_EQ(one_message(decoded_by_rmail, "\x9C\xF3\xF5\xBD\n").warnings(), "");
}

}  // namespace
}  // namespace relicfs::test
