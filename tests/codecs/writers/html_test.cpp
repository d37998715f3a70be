#include "codecs/writers/html.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cmath>
#include <limits>

#include "codecs/support/utf8.h"
#include "codecs/writers/html/canvas.h"
#include "codecs/writers/html/tab_layout.h"
#include "codecs/writers/html/url.h"
#include "tests/codecs/writers/document_parts.h"

namespace relicfs::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

std::string html_of(const Document& document) {
  const auto png = [](size_t) { return std::string("PNG!"); };
  return write_html(document, {"name", png, png});
}

size_t occurrences(std::string_view text, std::string_view part) {
  size_t count = 0;
  for (size_t at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1)) {
    ++count;
  }
  return count;
}

TEST(Html, StylesAreElements) {
  const std::string page = html_of(one_page({prose({
      words("a ", {.bold = true}),
      words(" b", {.bold = true}),
      words("c", {.italic = true, .underline = true, .deleted = true, .typed = true}),
      words("d", {.rise = -2}),
      words("e", {.outline = true, .reverse = true}),
  })}));
  EXPECT_THAT(page, HasSubstr("<b>a  b</b><i><u><del><kbd>c</kbd></del></u></i><sub "));
  EXPECT_THAT(page,
              HasSubstr("color:rgb(255,255,255);background-color:rgb(0,0,0);-webkit-text-stroke"));
}

TEST(Html, TextInThePapersColourStaysVisible) {
  const TextStyle white{.colour = Colour::from_rgb(0xFFFFFF)};
  EXPECT_THAT(html_of(one_page({prose({words("a", white)})})), HasSubstr("{color:rgb(0,0,0)}"));
}

TEST(Html, ParagraphsOfOneLayoutShareAClass) {
  const ParagraphLayout layout{.ruler = Ruler{100, 72, 400},
                               .alignment = Alignment::kRight,
                               .line_pitch = 15,
                               .space_before = 6};
  Document document = one_page(Blocks(3, prose({words("a", {.font = 0})}, layout)));
  document.fonts = {{"Gacha", Font::Family::kMono, 10}};
  const std::string page = html_of(document);
  EXPECT_EQ(occurrences(page,
                        "{margin-left:calc(28*var(--u));width:calc(301.5*var(--u));text-indent:"
                        "calc(-28*var(--u));text-align:right;margin-top:6pt;line-height:1.5}"),
            1);
  EXPECT_EQ(occurrences(page, "\"Gacha\",var(--mono);font-size:calc(10*"), 1);
}

TEST(Html, OnlyAForcedBreakStartsASheet) {
  const std::string page = html_of(run_on_document());
  EXPECT_THAT(page, HasSubstr("<p>over the page</p>\n</section>\n<section>\n<p>end</p>"));
  EXPECT_EQ(occurrences(page, "<section>"), 2);
}

TEST(Html, RunningHeadsAreShownUnlessBlank) {
  Document document = one_page({});
  document.header = {prose({words("top")})};
  document.footer = {prose({words(" ")})};
  EXPECT_THAT(html_of(document), HasSubstr("<header>\n<p>top</p>"));
  EXPECT_THAT(html_of(document), Not(HasSubstr("<footer>")));
}

TEST(Html, StructureIsSemantic) {
  const std::string page = html_of(structured_document());
  for (const char* part :
       {"<h6>Title</h6>", "<ul>\n<li><p>item</p>\n<ol>", "<cite>Alice</cite>",
        "<dt>term</dt><dd>meaning</dd>", "<hr>", "<pre>\na  &lt;b&gt;</pre>",
        "<figcaption>Figure 3: Plan<", "<td>x</td><td class=n>-3</td>", "href=\"#note-1\"",
        "<li id=note-1><p>note", "base64,UE5HIQ==\"><details>", "NEWS", "data-001.ps"}) {
    EXPECT_THAT(page, HasSubstr(part));
  }
}

TEST(Html, APictureIsStoredTwiceAtMostAndAnUnusedOneIsShown) {
  Document document = one_page(Blocks(100, {PictureBlock{{0, 40, 10}}}));
  document.pictures = {{}, {{}, "Spare"}};
  const std::string page = html_of(document);
  EXPECT_EQ(occurrences(page, "base64,"), 3);
  EXPECT_EQ(occurrences(page, "role=img"), 99);
  EXPECT_THAT(page, HasSubstr("aspect-ratio:40/10"));
  EXPECT_THAT(page, HasSubstr(">Spare</figcaption>"));
}

TEST(Html, ASeriesOfLikeParagraphsNamesItsLookOnlyThreeTimes) {
  Blocks blocks(50, prose({words("a")}, {.alignment = Alignment::kCentre}));
  blocks.insert(blocks.end(), 4, prose({words("b")}, {.space_before = 6}));
  const std::string page = html_of(one_page(blocks));
  EXPECT_EQ(occurrences(page, "<p>a</p>"), 48);
  EXPECT_EQ(occurrences(page, "<div"), 1);
  EXPECT_THAT(page, HasSubstr("<p>a</p>\n</div><p class="));
  // The space between paragraphs cannot be inherited.
  EXPECT_EQ(occurrences(page, "<p>b</p>"), 0);
}

TEST(Html, CellsOfOneWidthShareAClass) {
  const ParagraphLayout layout{Ruler{.right = 400, .tab_interval = 50}};
  const std::string page = html_of(one_page(Blocks(9, prose({words("a"), Tab{}}, layout))));
  EXPECT_EQ(occurrences(page, "<span class=t1>"), 9);
  EXPECT_EQ(occurrences(page, ".t1{--w:50}"), 1);
}

TEST(Html, ALongLinkUsedOftenCannotSwellThePage) {
  Document document = one_page(Blocks(1000, prose({words("a", {.link = 0, .abbreviation = 0})})));
  document.links = {{std::string(100'000, 'x')}};
  document.abbreviations = {std::string(100'000, 'y')};
  EXPECT_LT(html_of(document).size(), html::Canvas::kMostReferredBytes + 100'000);
}

TEST(Html, OnlyARelativePictureIsLoaded) {
  Document document = one_page({{Figure{.linked_pictures = {0, 1}}}});
  document.links = {{"https://example.org/a.png"}, {"/etc/a.png"}};
  EXPECT_THAT(html_of(document), Not(HasSubstr("<img")));
  EXPECT_THAT(html_of(document), HasSubstr("img-src data:\""));
  EXPECT_THAT(html_of(document), HasSubstr("<a href=\"https://example.org/a.png\">"));
  document.links[0] = {"art/a#1.png"};
  EXPECT_THAT(html_of(document), HasSubstr("<img src=\"../art/a%231.png\""));
  EXPECT_THAT(html_of(document), HasSubstr("img-src data: 'self' file:\""));
}

TEST(HtmlLinks, SafeTargetsAreEscaped) {
  EXPECT_EQ(html::link_url({" HTTP://example.org/a b?c=\"d\"#e"}),
            "HTTP://example.org/a%20b?c=%22d%22#e");
  EXPECT_EQ(html::link_url({"mailto:alice@example.org"}), "mailto:alice@example.org");
  EXPECT_EQ(html::link_url({"#top"}), "#top");
  EXPECT_EQ(html::link_url({"a\\b%20c%.stx#x", true}), "../a/b%20c%25.stx/document.html#x");
}

TEST(HtmlLinks, OtherTargetsAreNoLinks) {
  for (const char* target :
       {"javascript:x", " JavaScript:x", "java\tscript:x", "\x01javascript:x", "data:text/html,x",
        "file:///etc", "//example.org", "\\\\example.org", "/\\example.org", "/etc", "C:\\a", ""}) {
    EXPECT_EQ(html::link_url({target}), std::nullopt) << target;
    EXPECT_EQ(html::picture_url({target}), std::nullopt) << target;
  }
}

TEST(Html, TextFromASourceStaysText) {
  const std::string hostile = "\"></style></title><script>\x1B\xFF\\";
  Document document = one_page({prose({words(hostile, {.font = 0, .link = 0, .abbreviation = 0})}),
                                {Figure{1, {}, {hostile}, {0}}},
                                {PayloadBlock{}}});
  document.title = document.language = hostile;
  document.fonts = {{hostile}};
  document.links = {{hostile}};
  document.abbreviations = {hostile};
  document.pictures = {{{}, hostile}};
  document.payloads = {{hostile, hostile}};
  const std::string page = html_of(document);
  EXPECT_EQ(occurrences(page, "<script"), 0);
  EXPECT_EQ(occurrences(page, "</style"), 1);
  EXPECT_EQ(occurrences(page, "\x1B"), 0);
  EXPECT_TRUE(utf8::is_valid(page));
}

RC_GTEST_PROP(Html, AbsurdLengthsAndIndexesKeepTheTextAndTheMarkup, ()) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  const auto length = [&] {
    return *rc::gen::element(std::nan(""), kInfinity, -kInfinity, 1e300, -5.0, 0.0, 90.0, 300.0);
  };
  const auto stop = [&] { return TabStop{length(), TabStop::Kind{*rc::gen::inRange(0, 4)}}; };
  const Ruler ruler{length(), length(), length(), {stop(), stop()}, length(), length()};
  const TextStyle style{
      .font = 0, .underline = *rc::gen::arbitrary<bool>(), .rise = length(), .link = 7};
  Document document = one_page(
      {prose({words("Q Q", style), Tab{style}, words("Q.Q", {.font = 9}), Tab{style, length()},
              Gap{length()}, Tab{}, PictureUse{0, length(), length()}, FootnoteMark{4}, words("Q")},
             {ruler, Alignment::kLeft, length(), length(), length(), length(), length()})});
  document.fonts = {{"", Font::Family::kSans, length(), length()}};
  document.pictures.resize(1);
  const auto no_png = [](size_t) { return ""; };
  const std::string page = write_html(document, {"", no_png, no_png});
  RC_ASSERT(occurrences(page, "Q") == size_t{5});
  RC_ASSERT(occurrences(page, "<span") == occurrences(page, "</span>"));
  RC_ASSERT(page.size() < size_t{5000});
}

// In a font whose glyphs are 6 points wide: where each cell ends, counted from its line's start.
std::vector<long> cell_ends(std::string_view text, const Ruler& ruler,
                            std::optional<double> named = {}) {
  Inlines content;
  for (const char c : text) {
    content.push_back(c == '\t' ? Tab{{}, named} : words(std::string(1, c), {.font = 0}));
  }
  const std::vector<Font> fonts = {{"", Font::Family::kMono, 10}};
  html::StyleSheet sheet;
  std::vector<long> ends;
  double x = 0;
  html::Cursor last;
  for (const html::Cell& cell : html::lay_out_tabs(content, ruler, {fonts, sheet}).cells) {
    x = cell.width + (cell.starts_line || cell.begin != last ? 0 : x);
    last = cell.end;
    ends.push_back(std::lround(x));
  }
  return ends;
}

TEST(HtmlTabs, TextThatOverrunsAStopGoesToTheNextAndThenToTheInterval) {
  const Ruler ruler{0, 0, 400, {{30}, {90}}, 10, 50};
  EXPECT_THAT(cell_ends("ab\tc\td\te", ruler), ElementsAre(30, 90, 110));
  EXPECT_THAT(cell_ends("abcdef\tc", ruler), ElementsAre(90));
  EXPECT_THAT(cell_ends("\t\ta", ruler), ElementsAre(90));
}

TEST(HtmlTabs, RightAndDecimalTextEndsAtTheStopAndCentredTextStraddlesIt) {
  const auto ends = [](TabStop::Kind kind) {
    return cell_ends("a\t12.5", {0, 0, 400, {{100, kind}}});
  };
  EXPECT_THAT(ends(TabStop::Kind::kRight), ElementsAre(71, 100));
  EXPECT_THAT(ends(TabStop::Kind::kDecimal), ElementsAre(85, 100));
  EXPECT_THAT(ends(TabStop::Kind::kCentre), ElementsAre(83, 117));
}

TEST(HtmlTabs, AHangingIndentsTabIsMeasuredFromTheFirstLine) {
  EXPECT_THAT(cell_ends("1.\ttext", {100, 70, 400, {{100}}}), ElementsAre(30));
}

TEST(HtmlTabs, ANamedStopThatIsPassedStartsANewLine) {
  EXPECT_THAT(cell_ends("a\tb", {0, 0, 400, {{30}}}, 200), ElementsAre(200));
  EXPECT_THAT(cell_ends("abcdefghij\tb", {10, 0, 400}, 30), ElementsAre(20));
}

TEST(HtmlTabs, ATabAfterAWrapIsMeasuredOnItsOwnLine) {
  EXPECT_THAT(cell_ends("aaaaaaaaa bbb\tc", {0, 0, 60, {{40}}}), ElementsAre(40));
}

}  // namespace
}  // namespace relicfs::test
