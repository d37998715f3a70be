#include <gmock/gmock.h>

#include <string>
#include <utility>
#include <vector>

#include "codecs/mail/letter/html_text.h"
#include "codecs/mail/letter/letters.h"
#include "codecs/support/utf8.h"

namespace relicfs::mail {
namespace {

using Kind = Letter::Passage::Kind;

Letter letter_of(std::string text, std::vector<MessagePart> parts = {}) {
  return Letters("").letter({.text = std::move(text)}, {.parts = std::move(parts)});
}

TEST(Letter, NamesItsSender) {
  for (const auto& [from, name] : std::vector<std::pair<std::string, std::string>>{
           {"Alice Ames <al@host>", "Alice Ames"},
           {R"("Ames, \"Al\" (x) B" <al@host>)", R"(Ames, "Al" (x) B)"},
           {"al@host (Alice Ames)", "Alice Ames"},
           {"Alice (at work) <al@host>", "Alice"},
           {"<al@host>", "al@host"},
           {"al@unknown.invalid", "al"},
           {"=?utf-8?q?Ren=C3=A9_=3Cx=3E?= <r@host>", "René <x>"},
           {"al@host (", "al@host"},
           {"", ""}}) {
    EXPECT_EQ(letter_of("From: " + from + "\n\n").heading.sender, name);
  }
}

TEST(Letter, KeepsTheSendersClockAndEveryField) {
  const Letter letter =
      letter_of("X-Odd: a\n b\nTo: bob@unknown.invalid\nDate: 5 Jun 1984 23:15 -0400\n\nHi\n");
  EXPECT_EQ(letter.heading.written->hour, 23);
  ASSERT_EQ(letter.all_fields.size(), 3U);
  EXPECT_EQ(letter.all_fields[0].value, "a b");
  ASSERT_EQ(letter.main_fields.size(), 2U);
  EXPECT_EQ(letter.main_fields[1].value, "bob");
}

TEST(Letter, HasItsBodyWhenOnlyTheHeaderIsEncoded) {
  const Letter letter = letter_of("Subject: =?utf-8?q?a?=\n\nThe body\n",
                                  {{.name = "header.txt", .bytes = "Subject: a\n"}});
  ASSERT_EQ(letter.body.size(), 1U);
  EXPECT_EQ(letter.body[0].text, "The body\n");
}

TEST(Letter, HasEveryTextPartInOrder) {
  const Letter letter = letter_of("Subject: a\n\nencoded\n",
                                  {{.name = "body.txt", .bytes = "plain"},
                                   {.name = "body.html", .bytes = "<b>rich</b>"},
                                   {.name = "cat.png", .bytes = "x"},
                                   {.name = "message.eml", .bytes = "From: eve@host\n\n..."},
                                   {.name = "body.html", .bytes = "<p>inner"}});
  ASSERT_EQ(letter.body.size(), 4U);
  EXPECT_EQ(letter.body[0].text, "plain");
  EXPECT_EQ(letter.body[1].kind, Kind::kAlternative);
  EXPECT_EQ(letter.body[2].enclosed.at(0).value, "eve@host");
  EXPECT_EQ(letter.body[3].kind, Kind::kFormatted);
  EXPECT_EQ(letter.body[3].text, "inner");
}

TEST(Letter, SaysWhenItIsCut) {
  std::string body = "x";
  while (body.size() < (size_t{1} << 20U) + 9) {
    body += "éééé";
  }
  for (const Letter& letter : {letter_of("A: b\n\n" + body),
                               letter_of("A: b\n\n", {{.name = "body.txt", .bytes = body}})}) {
    EXPECT_TRUE(letter.is_cut);
    EXPECT_TRUE(body.starts_with(letter.body.at(0).text));
    EXPECT_TRUE(utf8::is_valid(letter.body.at(0).text));
  }
  EXPECT_TRUE(Letters("").letter({.text = "A: b\n\nlead", .tail_length = 1}, {}).is_cut);
  EXPECT_FALSE(letter_of("A: b\n\nshort").is_cut);
}

TEST(HtmlText, IsWhatABrowserWouldShow) {
  for (const auto& [html, text] : std::vector<std::pair<std::string, std::string>>{
           {"<!DOCTYPE html><title>t</title><STYLE>p{}</Style>\n a\n <i>b</i>c", "a bc"},
           {"a<script>if (1<2) x('</p>')</script><!-- <p> -->b", "ab"},
           {"<p>a<br>b</p><ul><li>c<li>d</ul>", "a\nb\n\n• c\n• d"},
           {"<table><tr><td>a<td>b<tr><td>c</table>", "a b\nc"},
           {"<pre>a  b\n  c</pre>", "a  b\n  c"},
           {"a<blockquote>b<br>c</blockquote>d", "a\n\n> b\n> c\n\nd"},
           {"&lt;&amp;lt; &Auml;&yuml;&#233;&#x20AC;&#146; &nope; R&D 1 < 2",
            "<&lt; Äÿé€’ &nope; R&D 1 < 2"},
           {"<a title='>' href=\"http://a/?b&amp;c&copy=1\">see</a>", "see <http://a/?b&c&copy=1>"},
           {"<a href=mailto:al@host>al@host</a> <img src=x alt=\"A cat\">", "al@host [A cat]"},
           {"a<b c=\"never closed", "a"}}) {
    EXPECT_EQ(text_of_html(html), text);
  }
}

}  // namespace
}  // namespace relicfs::mail
