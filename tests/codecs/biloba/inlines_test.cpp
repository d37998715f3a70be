#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>

#include "tests/codecs/biloba/outline.h"

namespace relicfs::biloba {
namespace {

TEST(BilobaMarks, ThereAreFive) {
  EXPECT_EQ(outline("*a* /b/ ''c'' ~d~ _e_"), "p(b{a} i{b} k{c} d{d} u{e})");
}

TEST(BilobaMarks, SpansCoverWordsLinesAndPunctuation) {
  EXPECT_EQ(outline("*a, b's\nc.*, /d/."), "p(b{a, b's c.}, i{d}.)");
}

TEST(BilobaMarks, DifferentKindsNest) {
  EXPECT_EQ(outline("*/a/ b _c ''d''_*"), "p(bi{a}b{ b }bu{c }buk{d})");
}

TEST(BilobaMarks, OfTwoCrossingSpansTheFirstToCloseWins) {
  EXPECT_EQ(outline("*a /b* c/"), "p(b{a /b} c/)");
}

TEST(BilobaMarks, OpenersFollowBracketsAndQuotes) {
  EXPECT_EQ(outline("(*a*) \"/b/\" “_c_”"), "p((b{a}) \"i{b}\" “u{c}”)");
}

TEST(BilobaMarks, MarksWithinWordsOrBetweenBlanksAreText) {
  EXPECT_EQ(outline("this/that/other x_y_z 4 * 5 * 6 /etc/fstab é*a*"),
            "p(this/that/other x_y_z 4 * 5 * 6 /etc/fstab é*a*)");
}

TEST(BilobaMarks, UnmatchedEmptyAndDoubledMarksAreText) {
  EXPECT_EQ(outline("*a ** __init__ // b"), "p(*a ** __init__ // b)");
  EXPECT_EQ(outline("a '''' b"), "p(a '''' b)");
}

TEST(BilobaMarks, BracesAndApostrophesAreText) {
  EXPECT_EQ(outline("{a} 'b' 5'' by 6''"), "p({a} 'b' 5'' by 6'')");
}

TEST(BilobaMarks, TypedTextHoldsNoMarkup) {
  EXPECT_EQ(outline("''*a* [b]>>c --- d^(e)''"), "p(k{*a* [b]>>c --- d^(e)})");
  EXPECT_EQ(outline("'''a'''"), "p(k{'a'})");
}

TEST(BilobaMarks, BareUrlsHoldNoMarks) {
  EXPECT_EQ(outline("/see http://example.org/~a/_b_/ now/"),
            "p(i{see http://example.org/~a/_b_/ now})");
  EXPECT_EQ(outline("*http://example.org/*."), "p(b{http://example.org/}.)");
}

TEST(BilobaMarks, ApplyInHeadings) {
  EXPECT_EQ(outline("A *b*\n  c"), "h1(A b{b}) p(c)");
}

TEST(BilobaEscapes, MakeAnyCharacterLiteral) {
  EXPECT_EQ(outline("\\# \\*a\\* \\[b]>>c \\\\ \\é \\z"), "p(# *a* [b]>>c \\ é z)");
  EXPECT_EQ(outline("\\."), "p(.)");
  EXPECT_EQ(outline("\\---"), "p(---)");
}

TEST(BilobaEscapes, BindBeforeTypedText) {
  EXPECT_EQ(outline("''a\\''' b"), "p(k{a'} b)");
  EXPECT_EQ(outline("\\''a''"), "p(''a'')");
}

TEST(BilobaEscapes, ABackslashAtTheEndOfALineStays) {
  EXPECT_EQ(outline("a\\\n*b*\\\\\nc\\"), "p(a\\ b{b}\\ c\\)");
}

TEST(BilobaLinks, LabelsMayHoldMarkup) {
  EXPECT_EQ(outline("[a *b*]>>c.html d"), "p(<c.html>{a }b<c.html>{b} d)");
}

TEST(BilobaLinks, ATargetLeavesOutTheSentencesPunctuation) {
  EXPECT_EQ(outline("([a]>>b_(c)), [d]>>e?!"), "p((<b_(c)>{a}), <e>{d}?!)");
}

TEST(BilobaLinks, ATargetMayHoldAnEscapedBlank) {
  EXPECT_EQ(outline("[a]>>b\\ c"), "p(<b c>{a})");
}

TEST(BilobaLinks, BracketsWithoutATargetAreText) {
  EXPECT_EQ(outline("[a] [b]>> [c]>>. d]>>e"), "p([a] [b]>> [c]>>. d]>>e)");
}

TEST(BilobaLinks, LabelsMayHoldBrackets) {
  EXPECT_EQ(outline("[a [1] b]>>c"), "p(<c>{a [1] b})");
}

TEST(BilobaLinks, AnEmptyLabelShowsTheTarget) {
  EXPECT_EQ(outline("[]>>a.txt"), "p(<a.txt>{a.txt})");
}

TEST(BilobaLinks, FourSchemesAreLinked) {
  EXPECT_EQ(outline("[a]>>HTTP://x [b]>>https://x [c]>>ftp://x [d]>>mailto:x"),
            "p(<HTTP://x>{a} <https://x>{b} <ftp://x>{c} <mailto:x>{d})");
}

TEST(BilobaLinks, OtherTargetsAreShownAsText) {
  EXPECT_EQ(outline("[a]>>javascript:go() [b]>>/etc/motd []>>news:x"),
            "p(a (javascript:go()) b (/etc/motd) news:x)");
}

TEST(BilobaLinks, ARelativeStxIsADocument) {
  EXPECT_EQ(outline("[a]>>../b.STX#c [d]>>http://x/e.stx"),
            "p(<doc ../b.STX#c>{a} <http://x/e.stx>{d})");
}

TEST(BilobaExtensions, FootnotesHaveBalancedParenthesesAndMarkup) {
  EXPECT_EQ(outline("*a^(b (c) /d/) e* f^([g]>>h)"),
            "p(b{a}note1{b (c) i{d}}b{ e} fnote2{<h>{g}})");
}

TEST(BilobaExtensions, AFootnoteNeedsAWordAndAnEnd) {
  EXPECT_EQ(outline("^(a) b ^(c) d^() e^(f"), "p(^(a) b ^(c) d^() e^(f)");
}

TEST(BilobaExtensions, FootnotesDoNotNestOrCrossLinks) {
  EXPECT_EQ(outline("a^(b^(c))"), "p(anote1{b^(c)})");
  EXPECT_EQ(outline("[a^(b]>>c d)"), "p(<c>{a^(b} d))");
}

TEST(BilobaExtensions, AnAbbreviationMarksItsLaterUses) {
  EXPECT_EQ(outline("RAM, RAM ((main /memory/))\n\nRAM. RAMP DRAM"),
            "p(RAM, RAM (main i{memory})) p(<=main memory>{RAM}. RAMP DRAM)");
}

TEST(BilobaExtensions, AnAbbreviationMayHaveDotsAndMarks) {
  EXPECT_EQ(outline("*e.g.* ((say)) e.g. x"), "p(b{e.g.} (say) <=say>{e.g}. x)");
}

TEST(BilobaExtensions, OtherDoubleParenthesesAreText) {
  EXPECT_EQ(outline("((a)) f((b)) 2 ((c)) D ((e) (f))"), "p(((a)) f((b)) 2 ((c)) D ((e) (f)))");
}

TEST(BilobaExtensions, ACitationShowsItsId) {
  EXPECT_EQ(outline("a^[knuth84] b ^[c] d^[e"), "p(a[knuth84] b ^[c] d^[e)");
}

TEST(BilobaExtensions, SpecialSymbolsHaveNoSyntax) {
  EXPECT_EQ(outline("&alpha; \\alpha"), "p(&alpha; alpha)");
}

TEST(BilobaMarks, LongRunsOfOpenersStayText) {
  for (const char* unit : {"*", "[", "\"", "'", "^(", "((", "*a ", "''a ", "a^["}) {
    std::string line;
    for (int count = 0; count < 100'000; ++count) {
      line += unit;
    }
    line += 'z';
    EXPECT_TRUE(outline(line) == "p(" + line + ")") << unit;
  }
}

RC_GTEST_PROP(BilobaEscapes, EscapedTextComesBackAsItWas, ()) {
  const auto text =
      *rc::gen::nonEmpty(rc::gen::container<std::string>(rc::gen::inRange<char>('!', '~')));
  std::string source;
  for (const char c : text) {
    source += {'\\', c};
  }
  RC_ASSERT(outline(source) == "p(" + text + ")");
}

RC_GTEST_PROP(BilobaMarks, NoMixtureOfMarkupLosesALetter, ()) {
  const auto pieces = *rc::gen::container<std::vector<std::string>>(rc::gen::element<std::string>(
      "Z", "Z", " ", " ", "*", "/", "_", "''", "[", "]>>", "^(", " ((", ")", "))", "\\", "--", "\"",
      "\n", "\n  ", "\n- ", "://"));
  std::string source;
  for (const std::string& piece : pieces) {
    source += piece;
  }
  RC_ASSERT(std::ranges::count(outline(source), 'Z') >= std::ranges::count(source, 'Z'));
}

}  // namespace
}  // namespace relicfs::biloba
