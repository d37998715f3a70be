#include "tests/builders/examples.h"

#include "tests/builders/mail/mail_builder.h"

namespace relicfs::builders {
namespace {

Mail mail_with_picture() {
  return {.header =
              "Date: Sat, 12 Apr 2003 16:20:00 +0200\n"
              "From: Carol <carol@example.net>\n"
              "To: alice@example.org\n"
              "Subject: =?iso-8859-1?Q?Sign_for_the_caf=E9?=\n"
              "MIME-Version: 1.0\n"
              "Content-Type: multipart/mixed; boundary=cut\n",
          .body =
              "--cut\n"
              "Content-Type: text/plain; charset=iso-8859-1\n"
              "Content-Transfer-Encoding: quoted-printable\n\n"
              "Here is the sign. The cr=E8me br=FBl=E9e is on me.\n\n"
              "--cut\n"
              "Content-Type: image/png; name=teacup.png\n"
              "Content-Transfer-Encoding: base64\n\n"
              "iVBORw0KGgoAAAANSUhEUgAAAEAAAAAwAQAAAACJMEGyAAAAOElEQVR42o3OsQ0AAAgCQTZw/y3Z\n"
              "AKOxRqiuIg/dYFFUPeDoQfIT9BCzAEQABvA/Gmy8AbfL4ubQ/ifheQiDcDkAAAAASUVORK5CYII=\n"
              "--cut--\n"};
}

std::string rmail_example() {
  const std::string lunch =
      "Date: Tue, 8 Apr 2003 11:05:00 -0400\n"
      "From: Bob <bob@example.com>\n"
      "To: alice@example.org\n"
      "Subject: Lunch on Friday\n";
  return babyl_file({
      {.header = "Received: by example.org; Tue, 8 Apr 2003 11:05:09 -0400\n" + lunch,
       .body = "The tapes have turned up, all nine of them. Shall we celebrate over lunch?\n",
       .status = "1, answered,, tapes,",
       .visible_header = lunch},
      {.header = "X-Coding-System: iso-latin-1-unix\n"
                 "Mail-from: From carol@example.net Thu Apr 10 09:00:00 2003\n"
                 "Date: Thu, 10 Apr 2003 09:00:00 +0200\n"
                 "From: Carol <carol@example.net>\n"
                 "To: alice@example.org\n"
                 "Subject: Greetings from the archive\n"
                 "Content-Type: text/plain; charset=iso-8859-1\n",
       .body = "Sch\x81\xF6ne Gr\x81\xFC\x81\xDF"
               "e aus Z\x81\xFCrich. The tea here is \x92\xCE\xD0\x92\xC3\xE3.\n",
       .status = "0, unseen,,"},
      mail_with_picture(),
  });
}

std::string version4_example() {
  return babyl_file({{.header = "Date: 14 Oct 1980 0915-EDT\n"
                                "From: BOB at EXAMPLE-B\n"
                                "To:   ALICE\n"
                                "Re:   Disk space\n",
                      .body = "The second pack is full again. Could your fonts move to tape?\n",
                      .status = "10013 {disks}"}},
                    4);
}

std::string its_example() {
  return its_file({{.header = "Date: 2 March 1981 21:40-EST\n"
                              "From: Alice <ALICE at EXAMPLE-A>\n"
                              "Subject: The plotter draws circles now\n"
                              "To: (BUG PLOT) at EXAMPLE-A\n",
                    .body = "They were ellipses only because one belt was loose.\n"}}) +
         "BOB@EXAMPLE-A 03/03/81 08:12:45 Re: The plotter\n"
         "To: ALICE at EXAMPLE-A\n"
         "A pity. I had grown fond of the ellipses.\n\x1F\n";
}

std::string tops20_example() {
  return with_line_ends(
      tops20_file({{.header = "Date: Mon 3 Mar 86 09:29:41-PST\n"
                              "From: Carol <CAROL@EXAMPLE-C>\n"
                              "Subject: Pancakes after the backup\n"
                              "To: ALICE@EXAMPLE-A\n",
                    .body = "The recipe is below. Bring a pan.\n\n"
                            "begin 644 pancakes.txt\n"
                            "L,B!C=7!S(&]F(&9L;W5R+\"`Q(&]F(&UI;&LL(&$@<&EN8V@@;V8@<V%L=`H`\n"
                            "`\nend\n"}}),
      "\r\n");
}

std::string mbox_example() {
  return mbox_file({{.header = "Date: Sat, 1 Jan 2000 12:00:00 +0000\n"
                               "From: Alice <alice@example.org>\n"
                               "To: bob@example.com\n"
                               "Subject: Still running\n"
                               "Status: RO\n",
                     .body = "From what I can see, every clock survived the night.\n"},
                    {.header = "From: Alice <alice@example.org>\n"
                               "Subject: Forwarding the sign\n"
                               "Content-Type: message/rfc822\n",
                     .body = mail_with_picture().text()}});
}

std::string laurel_example() {
  return laurel_entry({.header = "Date: 9 Feb. 1982 10:42 am PST (Tuesday)\n"
                                 "From: Alice.PA\n"
                                 "Subject: The printer on the second floor\n"
                                 "To: Bob.PA\n",
                       .body = "It prints again, though for now only in green. A new drum is\xA0"
                               "on its way.\n"}) +
         laurel_entry({.header = "Date: 14 Mar 85 16:05 PST\n"
                                 "From: Bob.PA\n"
                                 "Subject: Fonts in mail\n"
                                 "To: Alice.PA\n",
                       .body = "If this arrives in italics, the new editor works.\n"},
                      "UU?", tedit_formatting());
}

std::string digest_example() {
  const auto article = [](const std::string& subject, const std::string& text) {
    return "Date: 3 May 1983 0910-PDT\nFrom: BOB at EXAMPLE-B\nSubject: " + subject + "\n\n" +
           text + "\n\n" + std::string(30, '-') + "\n\n";
  };
  return its_file(
      {{.header = "Date: 4 May 1983 02:00-EDT\n"
                  "From: Alice <ALICE at EXAMPLE-A>\n"
                  "Subject: Plotter Digest V1 #2\n",
        .body = "Today's topics: pens, paper\n\n" + std::string(70, '-') + "\n\n" +
                article("Pens", "The red one has dried out.") +
                article("Paper", "We have a mile of it left.") + "End of Plotter Digest\n"}});
}

}  // namespace

std::vector<ExampleFile> mail_examples() {
  return {
      {"mail/RMAIL", "babyl", rmail_example()},
      {"mail/alice.babyl", "babyl", version4_example()},
      {"mail/plot.bugs", "its-mail", its_example()},
      {"mail/MAIL.TXT", "tops20-mail", tops20_example()},
      {"mail/plot.digests", "its-mail", digest_example()},
      {"mail/Active.mail", "laurel", laurel_example()},
      {"mail/sent", "mbox", mbox_example()},
  };
}

}  // namespace relicfs::builders
