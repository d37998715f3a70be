#include "codecs/model/memory_volume.h"
#include "fs/contents/member_file.h"
#include "tests/builders/alto/alto_builder.h"
#include "tests/builders/geos/disk_builder.h"
#include "tests/fs/tree_fixture.h"

namespace relicfs::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

using Layout = TreeFixture;

TEST_F(Layout, ViewsChooseTheFiles) {
  put("memo", memo("text"));
  open({.views = Views("txt")});
  EXPECT_THAT(names("memo"), ElementsAre("page-001.txt"));
  open({.views = Views("+original")});
  EXPECT_THAT(names("memo"), ElementsAre("document.html", "info.json", "original", "page-001.txt"));
  EXPECT_EQ(read("memo/original"), memo("text"));
  EXPECT_THROW(Views("txt+sound"), std::invalid_argument);
  EXPECT_THROW(Views(""), std::invalid_argument);
}

TEST_F(Layout, MessagesAreNumberedAndLabelled) {
  put("RMAIL", mailbox(letter("Lunch on Friday?") + letter("?") + letter("../../x")));
  open();
  EXPECT_THAT(names("RMAIL"),
              ElementsAre("000001-lunch-on-friday.eml", "000002.eml", "000003-x.eml", "info.json"));
  for (const char* near : {"000002", "2.eml", "000000.eml", "000004.eml", "000002.parts"}) {
    EXPECT_FALSE(entry("RMAIL").node.folder->find(near)) << near;
  }
  EXPECT_THAT(read("RMAIL/info.json"), HasSubstr("\"messages\": 3"));
  EXPECT_THAT(read("RMAIL/info.json"), Not(HasSubstr("Lunch")));
}

TEST_F(Layout, AMaildirHasTheFlagsInItsNames) {
  put("RMAIL", mailbox(letter("a", "x\n", " unseen,,") +
                       letter("b", "x\n", " deleted, answered, forwarded,,")));
  open({.views = Views("maildir")});
  EXPECT_THAT(names("RMAIL"), ElementsAre("cur", "new", "tmp"));
  EXPECT_THAT(names("RMAIL/cur"), ElementsAre("000001-a:2,", "000002-b:2,PRST"));
  EXPECT_THAT(names("RMAIL/new"), testing::IsEmpty());
}

TEST_F(Layout, AnMboxReadsTheSameInPiecesOfAnySize) {
  std::string large;
  while (large.size() < 700'000) {
    large += "From here\n>From there\n" + std::string(large.size() % 97, 'x') + " From\n";
  }
  large += std::string(600'000, '>') + "From afar\n" + std::string(600'000, 'y') + "From not\n";
  put("RMAIL", mailbox(letter("a", "From me\n") + letter("b", large) + letter("c", "")));
  open({.views = Views("mbox+eml")});
  std::string expected;
  for (const char* name : {"000001-a.eml", "000002-b.eml", "000003-c.eml"}) {
    expected += "From MAILER-DAEMON Mon Jan  6 12:00:00 1986\n";
    std::istringstream message(read(std::string("RMAIL/") + name));
    for (std::string line; std::getline(message, line);) {
      const size_t text = std::min(line.find_first_not_of('>'), line.size());
      expected += (line.substr(text).starts_with("From ") ? ">" : "") + line + "\n";
    }
    expected += "\n";
  }
  const Node mbox = entry("RMAIL/mailbox.mbox").node;
  EXPECT_TRUE(read(mbox) == expected);
  for (size_t offset = 0; offset < expected.size(); offset += 131'071) {
    EXPECT_TRUE(mbox.files->read(mbox.slot, offset, 140'000) == expected.substr(offset, 140'000));
  }
}

TEST_F(Layout, AVolumesNamesAreSafeAndNeverHideOurs) {
  put("dump.dm",
      builders::alto_dump(
          {{"Memo", memo("text"), 219727455}, {"info.json", "theirs"}, {"x", "1"}, {"X", "2"}}));
  open();
  EXPECT_THAT(names("dump.dm"), ElementsAre("Memo", "X~2", "info.json", "info.json~2", "x"));
  EXPECT_EQ(read("dump.dm/info.json~2"), "theirs");
  EXPECT_EQ(entry("dump.dm/Memo/page-001.txt").attributes.modified, Timestamp{219727455});
}

TEST_F(Layout, HostileDiskEntriesStayInTheirFolder) {
  builders::geos::DiskBuilder disk;
  for (const char* name : {"../../up", "a\nb\x1B[2J", ".."}) {
    builders::geos::File file = builders::geos::notepad({"note"});
    file.name = name;
    disk.add(file);
  }
  put("disk.d64", disk.image());
  open();
  const std::vector<std::string> shown = names("disk.d64");
  EXPECT_THAT(shown, testing::IsSupersetOf({".._.._up", "._"}));
  EXPECT_THAT(shown, testing::Each(testing::MatchesRegex("[^/[:cntrl:]]+")));
}

TEST_F(Layout, OnlyAVolumeThatIsComeBackToKeepsItsBytesInTheCache) {
  constexpr size_t kBytes = 100'000;
  constexpr size_t kDumps = 10;
  for (size_t number = 0; number < kDumps; ++number) {
    put(std::to_string(number) + ".dm", builders::alto_dump({{"x", std::string(kBytes, 'x')}}));
  }
  open({.cache_bytes = size_t{4} << 20U});
  const auto read_all = [&] {
    for (size_t number = 0; number < kDumps; ++number) {
      EXPECT_EQ(read(std::to_string(number) + ".dm/x").size(), kBytes);
    }
  };
  read_all();
  EXPECT_LT(counter("cache_bytes"), kDumps * kBytes / 2);
  read_all();
  read_all();
  EXPECT_LE(counter("decodes"), 2 * kDumps);
}

TEST_F(Layout, VolumesNestUpToTheLimit) {
  std::string bytes = memo("deep");
  std::string path = "v.dm";
  for (int level = 0; level < kDeepestVolume; ++level) {
    bytes = builders::alto_dump({{"v.dm", bytes}});
    path += "/v.dm";
  }
  put("v.dm", bytes);
  open();
  EXPECT_EQ(read(path + "/page-001.txt"), "deep\n");
  put("v.dm", builders::alto_dump({{"v.dm", bytes}}));
  EXPECT_THAT(read(path + "/warnings.txt"), HasSubstr("nested past the limit"));
  EXPECT_EQ(read(path + "/original"), builders::alto_dump({{"v.dm", memo("deep")}}));
}

TEST(InnerVolume, MayNotMultiplyItsBytes) {
  Decoded decoded{.model = volume_of({{.bytes = std::string(201, 'x')}})};
  limit_inner_volume(decoded, {.disks = 0, .allowance = 201}, 100);
  EXPECT_FALSE(decoded.report.lost_content());
  limit_inner_volume(decoded, {.disks = 1, .allowance = 201}, 100);
  EXPECT_TRUE(decoded.report.lost_content());
}

}  // namespace
}  // namespace relicfs::test
