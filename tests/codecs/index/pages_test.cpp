#include <gmock/gmock.h>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "codecs/support/utf8.h"
#include "codecs/writers/index/mailbox_page.h"
#include "codecs/writers/index/message_page.h"
#include "codecs/writers/index/typed_text.h"
#include "codecs/writers/index/volume_page.h"

namespace relicfs::index {
namespace {

using testing::HasSubstr;
using testing::Not;

// What follows each `start`, up to `end`.
std::vector<std::string> pieces_of(const std::string& html, const std::string& start, char end) {
  std::vector<std::string> pieces;
  for (size_t at = html.find(start); at != std::string::npos; at = html.find(start, at)) {
    at += start.size();
    pieces.push_back(html.substr(at, html.find(end, at) - at));
  }
  return pieces;
}

std::vector<std::string> pages_filled_with(const std::string& text) {
  const ListedMessage listed{
      .page_name = text, .heading = {.sender = text, .subject = text}, .first_words = text};
  const Paging paging{.count = 2, .name_of = [&](size_t /*page*/) { return text; }};
  const std::vector<Letter::Field> fields = {{text, text}};
  const VolumeEntry document{.folder = text,
                             .name = text,
                             .path = text,
                             .kind = text,
                             .title = text + "!",
                             .first_words = text,
                             .thumbnails = {text},
                             .pdf_path = text,
                             .original_path = text,
                             .warnings_path = text};
  return {write_mailbox_page({.title = text,
                              .message_count = 2,
                              .years = {{1, text}, {2, text}},
                              .warnings_name = text,
                              .paging = paging,
                              .messages = {listed, {.first_words = text}}}),
          write_message_page({.letter = {.heading = listed.heading,
                                         .main_fields = fields,
                                         .all_fields = fields,
                                         .body = {{.text = text}, {.enclosed = fields}},
                                         .is_cut = true},
                              .mailbox_title = text,
                              .list_path = text,
                              .previous_path = text,
                              .next_path = text,
                              .eml_path = text,
                              .parts = {{text + ".png", text, "x"}, {text + ".gif", "", "x"}},
                              .warnings = {text},
                              .thread = {listed},
                              .thread_size = 2}),
          write_volume_page({.title = text,
                             .kind = text,
                             .warnings_name = text,
                             .paging = paging,
                             .entries = {document,
                                         {.name = text, .path = text},
                                         {.name = text + ".jpg", .path = text}}})};
}

TEST(IndexPages, KeepHostileTextAndNamesAsText) {
  const std::vector<std::string> harmless = pages_filled_with("a");
  const std::vector<std::string> hostile =
      pages_filled_with("javascript:</title><script>\" onload='x'&amp;?#%41\\\xFF\x1B\r{0}");
  for (size_t page = 0; page < hostile.size(); ++page) {
    for (const char mark : {'<', '>', '"'}) {
      EXPECT_EQ(std::ranges::count(hostile[page], mark), std::ranges::count(harmless[page], mark));
    }
    EXPECT_TRUE(utf8::is_valid(hostile[page]));
    EXPECT_THAT(hostile[page], Not(HasSubstr("\x1B")));
    EXPECT_THAT(hostile[page], Not(HasSubstr("&amp;?")));
    EXPECT_THAT(pieces_of(hostile[page], "href=\"", '"'),
                testing::Each(testing::MatchesRegex("[-A-Za-z0-9%/._~]*(#m[0-9]+)?")));
  }
  EXPECT_EQ(url_of("a b/c:%41é#?"), "a%20b/c%3A%2541%C3%A9%23%3F");
}

TEST(IndexPages, ReachAnyOfAThousandInFewStepsByFewLinks) {
  constexpr size_t kCount = 1000;
  constexpr int kMostSteps = 9;
  std::set<size_t> reached = {0};
  std::vector<size_t> fresh = {0};
  for (int step = 0; step < kMostSteps; ++step) {
    for (const size_t page : std::exchange(fresh, {})) {
      const std::vector<std::string> links =
          pieces_of(write_pager({page, kCount, [](size_t other) { return std::to_string(other); }}),
                    "href=\"", '"');
      ASSERT_LE(links.size(), 14U);
      for (const std::string& link : links) {
        if (reached.insert(std::stoul(link)).second) {
          fresh.push_back(std::stoul(link));
        }
      }
    }
  }
  EXPECT_EQ(reached.size(), kCount);
  EXPECT_EQ(*reached.rbegin(), kCount - 1);
  EXPECT_EQ(write_pager({}), "");
}

// Lists as brackets, and items as dots.
std::string nesting_of(const std::vector<size_t>& depths) {
  std::vector<ListedMessage> messages;
  messages.reserve(depths.size());
  for (const size_t depth : depths) {
    messages.push_back({.depth = depth});
  }
  std::string nesting;
  for (const std::string& tag : pieces_of(write_message_list(messages), "<", '>')) {
    nesting += tag.starts_with("ul") ? "[" : "";
    nesting += tag == "/ul" ? "]" : "";
    nesting += tag == "li" ? "." : "";
  }
  return nesting;
}

TEST(IndexPages, NestAThreadWhereverThePageCutsIt) {
  EXPECT_EQ(nesting_of({0, 1, 2, 1, 0}), "[.[.[.].]][.]");
  EXPECT_EQ(nesting_of({5, 5, 6, 2, 3, 0, 1}), "[..[.].[.]][.[.]]");
  std::vector<size_t> chain(500);
  std::iota(chain.begin(), chain.end(), 0);
  EXPECT_EQ(std::ranges::count(nesting_of(chain), '.'), 500);
  EXPECT_EQ(std::ranges::count(nesting_of(chain), '['), 32);
}

TEST(TypedText, KeepsColumnsAndShowsControls) {
  EXPECT_EQ(
      write_typed_text("\n  a\t<b>\r\n\n> c\n\f_\bx\n\n"),
      "<pre dir=\"auto\">  a\t&lt;b&gt;\n\n<span class=\"quoted\">&gt; c</span>\n␌_␈x</pre>\n");
}

TEST(TypedText, LetsOnlyFullLinesOfProseRunOn) {
  const std::string full = "The tape arrived on Monday, and we have read all of it but the\n";
  EXPECT_THAT(write_typed_text(full + "last file."),
              HasSubstr("the<span class=\"joint\">\n</span>last"));
  for (const std::string& text :
       {full + "\nNext", full + "- item", full + "2. item", full + "To: al", full + "name    size",
        std::string("Dear Al,\nhello")}) {
    EXPECT_THAT(write_typed_text(text), Not(HasSubstr("joint")));
  }
}

TEST(FirstWords, AreTheWritersOwn) {
  EXPECT_EQ(first_words_of("Al writes:\n> Lunch?\n    Date: today\n-----\nYes,\n at  noon.\n"),
            "Yes, at noon.");
  EXPECT_EQ(first_words_of("\tAll of it\n\tis indented.\n"), "All of it is indented.");
  EXPECT_EQ(first_words_of("In System 1.0,\nmicrocode 7, on Two:\n\n\nInsert your description of "
                           "the circumstances here:\n\nIt broke."),
            "It broke.");
  EXPECT_EQ(without_rules("Notes ======== a - b ****"), "Notes a - b");
  std::string unbroken = "x";
  while (unbroken.size() < 1000) {
    unbroken += "é";
  }
  EXPECT_THAT(first_words_of(unbroken), testing::EndsWith("é…"));
}

TEST(IndexPages, WriteNumbersForPeople) {
  EXPECT_EQ(counted(1, "page"), "1 page");
  EXPECT_EQ(counted(1'234'567, "page"), "1,234,567 pages");
  EXPECT_EQ(size_in_words(999), "999 bytes");
  EXPECT_EQ(size_in_words(174'848), "175 kB");
  EXPECT_EQ(size_in_words(2'500'000), "2.5 MB");
}

}  // namespace
}  // namespace relicfs::index
