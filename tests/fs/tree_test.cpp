#include <fcntl.h>
#include <sys/stat.h>

#include <thread>

#include "tests/fs/tree_fixture.h"

namespace relicfs::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

using TreeTest = TreeFixture;

TEST_F(TreeTest, WorkIsLazyInSteps) {
  put("memo", memo("Dear all"));
  put("plain", "text");
  open().root()->attributes();
  EXPECT_EQ(counter("source_bytes_read"), 0);
  EXPECT_THAT(names(""), ElementsAre("memo", "plain"));
  EXPECT_EQ(counter("sniffs"), 2);
  EXPECT_EQ(counter("decodes"), 0);
  EXPECT_THAT(names("memo"), ElementsAre("document.html", "info.json", "page-001.txt"));
  EXPECT_EQ(counter("decodes"), 1);
  EXPECT_EQ(counter("renders"), 0);
  EXPECT_EQ(entry("memo/page-001.txt").attributes.size, 9);
  EXPECT_EQ(read("memo/page-001.txt"), "Dear all\n");
  EXPECT_EQ(counter("renders"), 1);
  EXPECT_EQ(counter("decodes"), 1);
}

TEST_F(TreeTest, ReadersShareOneDecode) {
  put("memo", builders::bravo_memo());
  open();
  std::vector<std::string> seen(8);
  {
    std::vector<std::jthread> readers;
    readers.reserve(seen.size());
    for (std::string& bytes : seen) {
      readers.emplace_back([&] { bytes = read("memo/document.html"); });
    }
  }
  EXPECT_THAT(seen, testing::Each(seen[0]));
  EXPECT_EQ(counter("decodes"), 1);
  EXPECT_EQ(counter("renders"), 1);
}

TEST_F(TreeTest, SizesOutliveEvictedBytes) {
  constexpr size_t kBudget = 100'000;
  const std::string text(10'000, 'x');
  for (int number = 0; number < 12; ++number) {
    put(std::to_string(number), memo(text));
  }
  open({.cache_bytes = kBudget});
  const Node first = entry("0/page-001.txt").node;
  for (int number = 1; number < 12; ++number) {
    read(std::to_string(number) + "/page-001.txt");
    EXPECT_LE(counter("cache_bytes"), kBudget);
  }
  EXPECT_EQ(first.attributes().size, text.size() + 1);
  EXPECT_EQ(counter("decodes"), 12);
  EXPECT_EQ(read(first), text + "\n");
  EXPECT_EQ(counter("decodes"), 13);
}

TEST_F(TreeTest, ASourceLargerThanTheCacheIsDecodedOncePerPass) {
  std::string pages;
  for (int page = 0; page < 50; ++page) {
    pages += std::string(1000, 'x') + "\f";
  }
  put("book", memo(pages));
  open({.cache_bytes = 4096});
  const Node folder = entry("book").node;
  for (const std::string& name : names("book")) {
    const Node file = entry("book/" + name).node;
    for (uint64_t offset = 0; offset < file.attributes().size; offset += 100) {
      file.files->read(file.slot, offset, 100);
    }
  }
  EXPECT_EQ(counter("decodes"), 1);
  EXPECT_EQ(counter("renders"), names("book").size());
}

TEST_F(TreeTest, OtherFilesAndLinksPassThroughAndPipesAreLeftOut) {
  put("sub/caf\xE9\n", "bytes");
  std::filesystem::create_symlink("/etc", at("sub/link"));
  mkfifo(at("sub/pipe").c_str(), S_IRWXU);
  open();
  EXPECT_THAT(names("sub"), ElementsAre("caf\xE9\n", "link"));
  EXPECT_EQ(read("sub/caf\xE9\n"), "bytes");
  EXPECT_EQ(entry("sub/link").attributes.type, FileType::kLink);
  EXPECT_EQ(read("sub/link"), "/etc");
  EXPECT_FALSE(tree().root()->find(".."));
}

TEST_F(TreeTest, AttributesFollowTheSource) {
  put("RMAIL", mailbox(letter("one")));
  chmod(at("RMAIL").c_str(), 0741);
  const Attributes source = open({.overrides = {{"*"}}}).root()->find("RMAIL")->attributes;
  open();
  const Attributes folder = entry("RMAIL").attributes;
  const Attributes message = entry("RMAIL/000001-one.eml").attributes;
  EXPECT_EQ(folder.permissions, 0750);
  EXPECT_EQ(message.permissions, 0640);
  EXPECT_EQ(folder.modified, source.modified);
  EXPECT_EQ(message.modified, Timestamp{505396800});
  EXPECT_EQ(message.changed, source.changed);
  EXPECT_NE(message.inode, folder.inode);
}

TEST_F(TreeTest, AMacsSideFileIsNoDocument) {
  const std::string attributes("\0\5\x16\7\0\2\0\0", 8);
  put("._note,800", attributes);
  open();
  EXPECT_EQ(read("._note,800"), attributes);
}

TEST_F(TreeTest, OthersCanBeHidden) {
  put("memo", memo("text"));
  put("sub/plain", "text");
  open({.show_others = false});
  EXPECT_THAT(names(""), ElementsAre("memo", "sub"));
  EXPECT_THAT(names("sub"), testing::IsEmpty());
  EXPECT_FALSE(entry("sub").node.folder->find("plain"));
}

TEST_F(TreeTest, TheLastMatchingOverrideWins) {
  put("a/NOTE.TXT", "Title\n");
  put("b/note.txt", "Title\n");
  open({.overrides = {{"*.txt", find_format("biloba")}, {"b/*", nullptr}}});
  EXPECT_EQ(read("a/NOTE.TXT/page-001.txt"), "Title\n");
  EXPECT_EQ(read("b/note.txt"), "Title\n");
}

TEST_F(TreeTest, AWrongOverrideLosesNothing) {
  put("plain", "just text");
  open({.overrides = {{"*", find_format("geopaint")}}});
  EXPECT_THAT(read("plain/warnings.txt"), HasSubstr("byte "));
  EXPECT_EQ(read("plain/original"), "just text");
}

TEST_F(TreeTest, ASingleFileIsTheRoot) {
  put("RMAIL", mailbox(letter("one")));
  put("plain", "text");
  open({}, "RMAIL");
  EXPECT_THAT(names(""), ElementsAre("000001-one.eml", "info.json"));
  EXPECT_FALSE(tree().root()->find("plain"));
  open({}, "plain");
  EXPECT_THAT(names(""), ElementsAre("plain"));
  EXPECT_FALSE(tree().root()->find("RMAIL"));
}

TEST_F(TreeTest, APathMayBeLongerThanPathMax) {
  const std::string name(250, 'd');
  std::string path;
  Descriptor folder(::open(at("").c_str(), O_PATH));
  for (int depth = 0; depth < 20; ++depth, path += name + "/") {
    mkdirat(folder.get(), name.c_str(), S_IRWXU);
    folder = Descriptor(openat(folder.get(), name.c_str(), O_PATH));
  }
  ASSERT_EQ(write(Descriptor(openat(folder.get(), "f", O_CREAT | O_WRONLY, 0600)).get(), "x", 1),
            1);
  open();
  EXPECT_EQ(read(path + "f"), "x");
}

}  // namespace
}  // namespace relicfs::test
