#include <gtest/gtest.h>

#include "tests/codecs/biloba/outline.h"

namespace relicfs::biloba {
namespace {

TEST(BilobaLines, EqualIndentationJoinsWithOneSpace) {
  EXPECT_EQ(outline("one  \ntwo\n \t\nthree"), "p(one two) p(three)");
}

TEST(BilobaLines, AnEmptyFileIsAnEmptyPage) {
  EXPECT_EQ(outline(""), "");
  EXPECT_EQ(outline("\n \n"), "");
}

TEST(BilobaLines, ATabAddsTwoAndIsNoTabStop) {
  EXPECT_EQ(outline("H\n\ta\n  b"), "h1(H) p(a b)");
  EXPECT_EQ(outline("H\n \ta\n   b"), "h1(H) p(a b)");
}

TEST(BilobaLines, ACommentDoesNotSplitAParagraph) {
  EXPECT_EQ(outline("a\n#gone\nb"), "p(a b)");
}

TEST(BilobaLines, AnIndentedHashIsNoComment) {
  EXPECT_EQ(outline("H\n  a\n  #b"), "h1(H) p(a #b)");
}

TEST(BilobaLines, IgnoredTextIsDroppedAndDoesNotNest) {
  EXPECT_EQ(outline("a\n#ignore\nx\n#ignore\n\ny\n#end\nb\n#end\nc"), "p(a b c)");
}

TEST(BilobaLines, DirectivesAreLowerCaseAndStandAlone) {
  EXPECT_EQ(outline("#IGNORE\na\n#ignore this\nb"), "p(a b)");
  EXPECT_EQ(outline("#preserve \na\n #end\n#end "), "pre(a\n #end)");
}

TEST(BilobaLines, PreservedTextIsUntouched) {
  EXPECT_EQ(outline("a\n#preserve\n  *x* \\# <b>\n\n# y\n#end\nb"),
            "p(a) pre(  *x* \\# <b>\n\n# y) p(b)");
}

TEST(BilobaLines, PreservedTextBelongsToTheOpenSection) {
  EXPECT_EQ(outline("H\n#preserve\nx\n#end\n  I\n    a"), "h1(H) pre(x) h2(I) p(a)");
}

TEST(BilobaLines, APeriodClosesAParagraphListOrFigure) {
  EXPECT_EQ(outline("a\n.\nb"), "p(a) p(b)");
  EXPECT_EQ(outline("- a\n.\n- b"), "ul[p(a)] ul[p(b)]");
  EXPECT_EQ(outline("a\nb\n  x\n  .\n  y"), "p(a b) fig1(|x) fig2(|y)");
}

TEST(BilobaLines, APeriodIsNeverAHeading) {
  EXPECT_EQ(outline("a\n.\n  x"), "p(a) fig1(|x)");
}

TEST(BilobaLines, APeriodClosesDeeperSections) {
  EXPECT_EQ(outline("H\n  a\n.\n  x"), "h1(H) p(a) fig1(|x)");
}

TEST(BilobaLines, ThreeOrMoreDashesAreARule) {
  EXPECT_EQ(outline("a\n---\nb\n\n------\n\n--"), "p(a) rule p(b) rule p(--)");
}

TEST(BilobaLines, AFileIndentedThroughoutIsShiftedLeft) {
  EXPECT_EQ(outline("   H\n     a\n   b"), "h1(H) p(a) p(b)");
}

TEST(BilobaSections, ASingleLineAboveDeeperTextIsAHeading) {
  EXPECT_EQ(outline("H\n a"), "h1(H) p(a)");
  EXPECT_EQ(outline("H\n\n\n    a"), "h1(H) p(a)");
}

TEST(BilobaSections, RankIsDepth) {
  EXPECT_EQ(outline("A\n  B\n    b\n  C\n      c\nD\n  d"),
            "h1(A) h2(B) p(b) h2(C) p(c) h1(D) p(d)");
}

TEST(BilobaSections, RankStopsAtSix) {
  EXPECT_EQ(outline("a\n b\n  c\n   d\n    e\n     f\n      g\n       h"),
            "h1(a) h2(b) h3(c) h4(d) h5(e) h6(f) h6(g) p(h)");
}

TEST(BilobaSections, OnlyPlainLinesAreHeadings) {
  EXPECT_EQ(outline("---\n  x"), "rule fig1(|x)");
  EXPECT_EQ(outline("- a\n\n  x"), "ul[p(a)] fig1(|x)");
}

TEST(BilobaSections, ALineBetweenTwoLevelsIsTextOfTheOuter) {
  EXPECT_EQ(outline("H\n    a\n  b\n\n  c\n  d\n\ne\nf\n  x"),
            "h1(H) p(a) p(b) p(c d) p(e f) fig1(|x)");
}

TEST(BilobaFigures, DeeperTextAfterTwoLinesIsAFigure) {
  EXPECT_EQ(outline("a\nb\n  x\nc"), "p(a b) fig1(|x) p(c)");
}

TEST(BilobaFigures, AnIndentedStartIsAFigure) {
  EXPECT_EQ(outline("  x\na"), "fig1(|x) p(a)");
}

TEST(BilobaFigures, SpacingIsKeptAndMarkupIsNot) {
  EXPECT_EQ(outline("a\nb\n     *x*  \\y\n\n\n   - z\tw\n\n\nc"),
            "p(a b) fig1(|  *x*  \\y\n\n\n- z\tw) p(c)");
}

TEST(BilobaFigures, AHeaderMakesAFigureEvenAfterOneLine) {
  EXPECT_EQ(outline("a\n  #The /first/\n  x"), "p(a) fig1(The i{first}|x)");
}

TEST(BilobaFigures, AllAreNumbered) {
  EXPECT_EQ(outline("a\nb\n  x\nc\n  #Second\n  y"), "p(a b) fig1(|x) p(c) fig2(Second|y)");
}

TEST(BilobaFigures, AParameterHasNoBlankAfterItsColon) {
  EXPECT_EQ(outline("a\n  #tab-size:4\n  #Note: this\n  x"), "p(a) fig1(Note: this|x)");
  EXPECT_EQ(outline("a\n  #Usage:\n  x"), "p(a) fig1(Usage:|x)");
}

TEST(BilobaFigures, OnlyLeadingLinesAreHeaders) {
  EXPECT_EQ(outline("a\n  #One\n  #Two\n  #k:v"), "p(a) fig1(One|#Two\n#k:v)");
  EXPECT_EQ(outline("a\n  #k:v\n  x\n  #y"), "p(a) fig1(|x\n#y)");
}

TEST(BilobaFigures, ImageModeRefersToEachLine) {
  EXPECT_EQ(outline("a\n  #mode:image\n  #Views\n  my cat.png\n\n  http://example.org/b.png"),
            "p(a) fig1(Views|)<my cat.png><http://example.org/b.png>");
  EXPECT_EQ(outline("a\n  #mode: image\n  b.png"), "p(a) fig1(|)<b.png>");
}

TEST(BilobaFigures, TablesAndUnknownModesArePlain) {
  EXPECT_EQ(outline("a\n  #mode:table\n  x | y"), "p(a) fig1(|x | y)");
}

TEST(BilobaLists, AllBulletsMakeOneList) {
  EXPECT_EQ(outline("o a\n- b\n* c\n*) d"), "ul[p(a)|p(b)|p(c)|p(d)]");
}

TEST(BilobaLists, WrittenNumbersAreDisregarded) {
  EXPECT_EQ(outline("7. a\n7, b\n120) c"), "ol[p(a)|p(b)|p(c)]");
}

TEST(BilobaLists, AMarkerNeedsABlank) {
  EXPECT_EQ(outline("-a\n\n1.5 m\n\n\\- b"), "p(-a) p(1.5 m) p(- b)");
}

TEST(BilobaLists, AnItemMayStartWithStrongText) {
  EXPECT_EQ(outline("- *a* b"), "ul[p(b{a} b)]");
}

TEST(BilobaLists, DeeperLinesContinueAnItemAndOthersEndTheList) {
  EXPECT_EQ(outline("- a\n  b\n c\nd"), "ul[p(a b c)] p(d)");
}

TEST(BilobaLists, ABlankLineEndsAList) {
  EXPECT_EQ(outline("1. a\n\n2. b"), "ol[p(a)] ol[p(b)]");
}

TEST(BilobaLists, DeeperMarkersNest) {
  EXPECT_EQ(outline("- a\n  1. b\n     - c\n- d"), "ul[p(a) ol[p(b) ul[p(c)]]|p(d)]");
}

TEST(BilobaLists, AShallowerMarkerReturnsToTheNearestList) {
  EXPECT_EQ(outline("- a\n    - b\n - c"), "ul[p(a) ul[p(b)]|p(c)]");
  EXPECT_EQ(outline("- a\n     9. b\n    10. c"), "ul[p(a) ol[p(b)|p(c)]]");
}

TEST(BilobaLists, TextAfterASublistContinuesTheOuterItem) {
  EXPECT_EQ(outline("- a\n  - b\n  c"), "ul[p(a) ul[p(b)] p(c)]");
}

TEST(BilobaLists, ChangingKindStartsANewList) {
  EXPECT_EQ(outline("- a\n1. b\n   - c\n   2. d"), "ul[p(a)] ol[p(b) ul[p(c)] ol[p(d)]]");
}

TEST(BilobaLists, AnItemOfAnOuterSectionStartsItsOwnList) {
  EXPECT_EQ(outline("H\n  - a\n- b"), "h1(H) ul[p(a)] ul[p(b)]");
}

TEST(BilobaLists, IndentedAfterTwoLinesItIsNoFigure) {
  EXPECT_EQ(outline("a\nb\n  - c"), "p(a b) ul[p(c)]");
}

TEST(BilobaLists, DirectlyUnderOneLineItOpensASection) {
  EXPECT_EQ(outline("H\n  - a\n\n  b"), "h1(H) ul[p(a)] p(b)");
}

TEST(BilobaLists, AfterOneLineAndABlankItStaysOnThatLevel) {
  EXPECT_EQ(outline("a\n\n  - b\n\nc"), "p(a) ul[p(b)] p(c)");
}

TEST(BilobaLists, IndentedTwiceItOpensASection) {
  EXPECT_EQ(outline("H\n\n   - a\n\n b"), "h1(H) ul[p(a)] p(b)");
  EXPECT_EQ(outline("H\n\n    - a\n\nb"), "h1(H) ul[p(a)] p(b)");
  EXPECT_EQ(outline("H\n\n    - a"), "h1(H) ul[p(a)]");
}

TEST(BilobaLists, FollowedByTextAsDeepItOpensNoSection) {
  EXPECT_EQ(outline("a\n\n    - b\n\n    x"), "p(a) ul[p(b)] fig1(|x)");
}

TEST(BilobaLists, WrappedProseIsNoItem) {
  EXPECT_EQ(outline("It was in\n2004. Then\nwe sang\no come"),
            "p(It was in 2004. Then we sang o come)");
}

TEST(BilobaLists, ClearSignsStartAListInMidParagraph) {
  EXPECT_EQ(outline("a\n- b"), "p(a) ul[p(b)]");
  EXPECT_EQ(outline("a:\n1. b"), "p(a:) ol[p(b)]");
  EXPECT_EQ(outline("a\no b\no c"), "p(a) ul[p(b)|p(c)]");
}

TEST(BilobaDefinitions, TwoDashesPartTermAndMeaning) {
  EXPECT_EQ(outline("*a* -- b -- c"), "dl(b{a}|b -- c)");
  EXPECT_EQ(outline("a--b"), "dl(a|b)");
}

TEST(BilobaDefinitions, OneSidedDashesAreText) {
  EXPECT_EQ(outline("ls --all"), "p(ls --all)");
  EXPECT_EQ(outline("i-- now"), "p(i-- now)");
  EXPECT_EQ(outline("-- a"), "p(-- a)");
  EXPECT_EQ(outline("a --"), "p(a --)");
  EXPECT_EQ(outline("ls --all -- lists"), "dl(ls --all|lists)");
}

TEST(BilobaDefinitions, ProtectedDashesAreText) {
  EXPECT_EQ(outline("''a -- b''"), "p(k{a -- b})");
  EXPECT_EQ(outline("[a -- b]>>c--d"), "p(<c--d>{a -- b})");
  EXPECT_EQ(outline("a \\-- b"), "p(a -- b)");
  EXPECT_EQ(outline("http://a--b.example"), "p(http://a--b.example)");
}

TEST(BilobaDefinitions, ThreeDashesAreADash) {
  EXPECT_EQ(outline("a --- b---c ---- d"), "p(a — b—c ---- d)");
}

TEST(BilobaDefinitions, EveryLineOfTheBlockMustSplit) {
  EXPECT_EQ(outline("a -- b\nc -- d"), "dl(a|b)(c|d)");
  EXPECT_EQ(outline("a -- b\nc"), "p(a -- b c)");
}

TEST(BilobaDefinitions, AdjacentEntriesMerge) {
  EXPECT_EQ(outline("a -- b\n\nc -- d\n.\ne -- f"), "dl(a|b)(c|d) dl(e|f)");
  EXPECT_EQ(outline("H\n  a -- b\nc -- d"), "h1(H) dl(a|b) dl(c|d)");
}

TEST(BilobaDefinitions, HeadingsAndItemsAreNotSplit) {
  EXPECT_EQ(outline("a -- b\n  - c -- d"), "h1(a -- b) ul[p(c -- d)]");
}

TEST(BilobaQuotes, AreTestedJoinedAndBeforeDefinitions) {
  EXPECT_EQ(outline("\"a -- /b/\nc\"\n-- *D*"), "quote(a -- i{b} c|b{D})");
  EXPECT_EQ(outline("\"a\"--B"), "quote(a|B)");
}

TEST(BilobaQuotes, NeedExactlyTwoDashesAndAName) {
  EXPECT_EQ(outline("\"a\" --- B"), "p(\"a\" — B)");
  EXPECT_EQ(outline("\"a\" --"), "p(\"a\" --)");
  EXPECT_EQ(outline("\"a\""), "p(\"a\")");
  EXPECT_EQ(outline("\"a\" b -- C"), "dl(\"a\" b|C)");
  EXPECT_EQ(outline("\"a\\\" -- B"), "dl(\"a\"|B)");
}

TEST(BilobaQuotes, KeepTheirMarksIfThereAreMoreInside) {
  EXPECT_EQ(outline("\"a\" or \"b\" -- C"), "quote(\"a\" or \"b\"|C)");
}

TEST(BilobaFigures, ParametersAreListedInTheMetadata) {
  const Decoded decoded = decode_text("a\n  #mode:chart\n  #width:40\n  x");
  EXPECT_EQ(*decoded.metadata.get<Metadata::List>("figure_parameters"),
            (Metadata::List{"1 mode:chart", "1 width:40"}));
}

}  // namespace
}  // namespace relicfs::biloba
