#include "codecs/writers/text.h"

#include <gtest/gtest.h>

#include <array>

#include "codecs/writers/clean_text.h"
#include "codecs/writers/csv.h"
#include "tests/codecs/writers/document_parts.h"

namespace relicfs::test {
namespace {

TEST(PlainText, HasOneLinePerParagraphAndNoPlaceholders) {
  const Document document = one_page({
      prose({words("hy\u00ADphen", {.bold = true}), Tab{}, words("a"), Gap{3, false}, words("b"),
             Gap{9, true}, PictureUse{}, words("<c>"), LineBreak{}, words("d")}),
      {PictureBlock{}},
      prose({}),
  });
  EXPECT_EQ(write_page_text(document, 0), "hyphen\tab <c>\nd\n\n");
}

TEST(PlainText, PagesConcatenateAcrossAParagraphThatRunsOn) {
  const Document document = run_on_document();
  EXPECT_EQ(write_page_text(document, 0) + write_page_text(document, 1), "over the page\n");
}

TEST(PlainText, StructureIsSetApartByBlankLines) {
  EXPECT_EQ(write_page_text(structured_document(), 0),
            "Title\n\ntext[1]\n\n• item\n  1. one\n  2. two\n\nSaid — Alice\n\nterm — meaning\n\n"
            "Figure 3: Plan\na  <b>\n\nx\t-3\n\n[1] note\n");
}

TEST(PlainText, ControlsAndInvalidBytesCannotReachATerminal) {
  EXPECT_EQ(write_inline_text({words("\x1B[2J\r\xFF\u009B")}), "\uFFFD[2J\uFFFD\uFFFD\uFFFD");
}

TEST(PlainText, ABlankRunningHeadIsEmpty) {
  EXPECT_EQ(write_running_text({prose({words("  "), Tab{}})}), "");
  EXPECT_EQ(write_running_text({prose({words("head")})}), "head\n");
}

std::string csv_row(std::initializer_list<const char*> cells) {
  Table table{{{}}};
  for (const char* cell : cells) {
    table.rows[0].push_back({words(cell)});
  }
  return write_csv(table);
}

TEST(Csv, QuotesWhatWouldPartFields) {
  EXPECT_EQ(csv_row({"a", "b,c", "say \"x\"", "", "1\n2", "p;=q"}),
            "a,\"b,c\",\"say \"\"x\"\"\",,\"1\n2\",\"p;=q\"\r\n");
  EXPECT_EQ(csv_row({""}), "\"\"\r\n");
}

TEST(Csv, DisarmsFormulasButNotNumbers) {
  EXPECT_EQ(csv_row({"=A1", "@x", "+A1", "-2+3", " =1", "-e1"}),
            "'=A1,'@x,'+A1,'-2+3,' =1,'-e1\r\n");
  EXPECT_EQ(csv_row({"-3", "+1.5e-3", "-4%", "-", "a=b"}), "-3,+1.5e-3,-4%,-,a=b\r\n");
}

TEST(CleanText, FindsEachOddByteWhereverItStands) {
  const std::vector<std::array<std::string, 3>> cases{
      {"<", "<", "&lt;"},        {">", ">", "&gt;"},           {"&", "&", "&amp;"},
      {"\"", "\"", "&quot;"},    {"\t", "\t", "\t"},           {"é", "é", "é"},
      {"\u00AD", "", "\u00AD"},  {"\x7F", "\uFFFD", "\uFFFD"}, {"\xC3", "\uFFFD", "\uFFFD"},
      {"\r", "\uFFFD", "\uFFFD"}};
  for (const auto& [odd, plain, html] : cases) {
    for (size_t place = 0; place < 100; ++place) {
      const auto within = [&](const std::string& text) {
        return std::string(place / 10, 'a') + text + std::string(place % 10, 'b');
      };
      std::string out;
      append_clean(out, within(odd), TextTarget::kPlain);
      append_clean(out, within(odd), TextTarget::kHtml);
      ASSERT_EQ(out, within(plain) + within(html));
    }
  }
}

}  // namespace
}  // namespace relicfs::test
