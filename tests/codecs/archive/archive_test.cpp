#include <gmock/gmock.h>

#include <random>
#include <system_error>
#include <vector>

#include "codecs/support/errors.h"
#include "tests/builders/archive/archive_builder.h"
#include "tests/codecs/archive/opened_archive.h"

namespace relicfs::test {
namespace {

using builders::compressed;
using builders::PackedFiles;
using testing::HasSubstr;
using Files = OpenedArchive::Files;

constexpr size_t kBlock = Scratch::kBlockSize;

// It packs to about half.
std::string noise(size_t size, unsigned seed = 1) {
  std::minstd_rand random(seed);
  std::string bytes(size, '\0');
  for (char& byte : bytes) {
    byte = static_cast<char>('a' + (random() % 16));
  }
  return bytes;
}

Files by_path(const PackedFiles& files) {
  Files all;
  for (const builders::PackedFile& file : files) {
    all[file.path] = file.bytes;
  }
  return all;
}

// Names and bytes.
Files in_every_container(const PackedFiles& files) {
  const std::string tar = builders::tar_archive(files);
  return {{"deflated.zip", builders::zip_archive(files)},
          {"stored.zip", builders::zip_archive(files, "compression=store")},
          {"large.zip", builders::zip_archive(files, "zip64")},
          {"a.7z", builders::seven_zip_archive(files)},
          {"a.lzh", builders::lha_archive(files)},
          {"a.tar", tar},
          {"a.tgz", compressed("gzip", tar)},
          {"a.tbz2", compressed("bzip2", tar)},
          {"a.txz", compressed("xz", tar)},
          {"a.tar.zst", compressed("zstd", tar)},
          {"a.tar.Z", compressed("compress", tar)}};
}

PackedFiles three_files(size_t size) {
  return {{"a/one", noise(size, 1)}, {"a/b/two", noise(size, 2)}, {"three", noise(size, 3)}};
}

bool is_sound_or_marked(const Files& shown, const Files& truth) {
  return std::ranges::all_of(shown, [&](const auto& file) {
    return !truth.contains(file.first) || truth.at(file.first) == file.second;
  });
}

TEST(Archives, BothTheSuffixAndTheContentMustSaySo) {
  const std::string zip = builders::zip_archive(three_files(10));
  for (const char* name : {"a.zip", "A.ZIP", "renamed.tar.gz"}) {
    EXPECT_EQ(OpenedArchive(zip, name).format(), find_format("zip")) << name;
  }
  for (const char* name : {"a.docx", "a.jar", "a.epub", "zip", "a.p00"}) {
    EXPECT_EQ(OpenedArchive(zip, name).format(), nullptr) << name;
  }
  for (const char* name : {"a.zip", "a.gz", "a.tar", "a.7z", "a.lha", "a.Z", "a.p00"}) {
    EXPECT_EQ(OpenedArchive(noise(2000), name).format(), nullptr) << name;
  }
}

TEST(Archives, GiveTheirFilesAndDatesFromMemoryFromDiskAndUnpackedAgain) {
  for (const size_t size : {size_t{100}, kBlock + 7}) {
    PackedFiles files = three_files(size);
    files.push_back({"empty", ""});
    for (const auto& [name, bytes] : in_every_container(files)) {
      for (const size_t budget : {kBlock, 16 * kBlock}) {
        OpenedArchive archive(bytes, name, budget);
        EXPECT_TRUE(archive.decode().files() == by_path(files)) << name;
        EXPECT_EQ(archive.warnings(), "") << name;
        EXPECT_EQ(archive.volume().members.back().date, files[0].date) << name;
      }
    }
  }
}

TEST(Archives, ACutIsNeverSilentAndCostsNothingBeforeIt) {
  const PackedFiles files = three_files(3000);
  for (const auto& [name, bytes] : in_every_container(files)) {
    const size_t used = bytes.find_last_not_of('\0');
    for (size_t length = 600; length < used; length += 211) {
      OpenedArchive archive(bytes.substr(0, length), name);
      // A file of compress has no end, so a cut in what follows the tar's own is no loss.
      const Files shown = archive.decode().files();
      EXPECT_TRUE(!archive.warnings().empty() || shown == by_path(files)) << name << length;
      EXPECT_TRUE(is_sound_or_marked(shown, by_path(files))) << name << length;
      // These unpack a whole block or nothing, or have their list at the end.
      if (length > used / 2 && name != "a.7z" && name != "a.tbz2" && name != "a.tar.zst") {
        EXPECT_TRUE(shown.contains("a/one")) << name << length;
      }
    }
  }
}

TEST(Archives, WrongBytesAreNeverShownAsSound) {
  const PackedFiles files = three_files(3000);
  Files archives = in_every_container(files);
  // These have no checksum of the data.
  for (const char* name : {"a.tar", "a.tar.Z", "a.tar.zst"}) {
    archives.erase(name);
  }
  for (const auto& [name, bytes] : archives) {
    for (size_t place = 23; place < bytes.size(); place += 97) {
      std::string corrupt = bytes;
      corrupt[place] ^= 4;
      OpenedArchive archive(corrupt, name);
      const Files shown = archive.decode().files();
      EXPECT_TRUE(is_sound_or_marked(shown, by_path(files))) << name << place;
      EXPECT_TRUE(shown.size() == files.size() || !archive.warnings().empty()) << name << place;
    }
  }
}

TEST(Archives, ABadHeaderCostsOnlyItsMember) {
  const PackedFiles files = {{"one", "1"}, {"two", std::string(5000, '\0')}, {"three", "3"}};
  std::string tar = builders::tar_archive(files);
  tar[tar.find("two")] = 'x';
  std::string lha = builders::lha_archive(files);
  lha[lha.find("two")] = 'x';
  std::string zip = builders::zip_archive(files);
  zip[zip.find("PK\3\4", 1)] = 'x';
  for (const auto& [name, bytes] : Files{{"a.tar", tar}, {"a.lha", lha}, {"a.zip", zip}}) {
    OpenedArchive archive(bytes, name);
    EXPECT_EQ(archive.decode().files(), (Files{{"one", "1"}, {"three", "3"}})) << name;
    EXPECT_THAT(archive.warnings(), HasSubstr("header")) << name;
  }
}

TEST(Archives, ALackingMethodIsNamed) {
  OpenedArchive archive(builders::lha_archive({{"old", "xyz"}}, "-lh1-"), "a.lzh");
  EXPECT_EQ(archive.decode().files(), Files());
  EXPECT_THAT(archive.warnings(), testing::ContainsRegex("old is not shown: .*lh1"));
}

TEST(Archives, WhatTheSourceThrowsIsNoDamage) {
  for (const auto& [name, bytes] : in_every_container(three_files(20'000))) {
    OpenedArchive archive(bytes, name);
    int reads = 0;
    archive.source().before_read = [&] { ++reads; };
    archive.decode();
    for (int failing = reads; failing > 0; --failing) {
      int left = failing;
      archive.source().before_read = [&] {
        if (--left == 0) {
          throw SourceChanged();
        }
      };
      EXPECT_THROW(archive.decode(), SourceChanged) << name << failing;
    }
  }
}

TEST(Archives, NothingPassesTheAllowance) {
  for (const auto& [name, bytes] : in_every_container(three_files(100'000))) {
    OpenedArchive archive(bytes, name);
    EXPECT_EQ(archive.decode(250'000).files().size(), 2U) << name;
    EXPECT_THAT(archive.warnings(),
                HasSubstr("three is not shown: its 100000 bytes pass the limit"));
  }
  OpenedArchive bare(compressed("gzip", std::string(300'000, 'x')), "a.gz");
  EXPECT_THAT(bare.decode(250'000).warnings(), HasSubstr("limit of 250000 bytes"));
  OpenedArchive padded(
      compressed("gzip", builders::tar_archive({{"a", ""}}) + std::string(900'000, '\0')), "a.tgz");
  EXPECT_THAT(padded.decode(250'000).warnings(), HasSubstr("limit of 250000 bytes"));
}

TEST(Compressed, StreamsMayFollowOneAnotherAndBePadded) {
  for (const char* format : {"gzip", "bzip2", "xz", "zstd"}) {
    const std::string both = compressed(format, "one ") + compressed(format, "two");
    OpenedArchive padded(both + std::string(9000, '\0') + "\x1A", "Text.GZ");
    EXPECT_EQ(padded.decode().files(), (Files{{"Text", "one two"}})) << format;
    EXPECT_EQ(padded.warnings(), "") << format;
    OpenedArchive followed(both + "something else", "Text.GZ");
    EXPECT_EQ(followed.decode().files(), (Files{{"Text", "one two"}})) << format;
    EXPECT_THAT(followed.warnings(), HasSubstr("followed by bytes")) << format;
  }
}

TEST(Compressed, ReadingBackwardsUnpacksNothingAgain) {
  const std::string text = noise(12 * kBlock);
  OpenedArchive archive(compressed("gzip", text), "a.gz");
  const std::shared_ptr<const Source> file = archive.decode().open(0);
  archive.source().bytes_read = 0;
  for (size_t end = text.size(); end >= 100'000; end -= 100'000) {
    EXPECT_TRUE(file->read(end - 100'000, 100'000) == text.substr(end - 100'000, 100'000));
  }
  EXPECT_EQ(archive.source().bytes_read, 0U);
}

TEST(Compressed, PastTheBudgetEachReaderInOrderCostsOnePass) {
  const std::string text = noise(24 * kBlock);
  OpenedArchive archive(compressed("gzip", text), "a.gz", 4 * kBlock);
  const std::shared_ptr<const Source> file = archive.decode().open(0);
  archive.source().bytes_read = 0;
  for (size_t offset = 0; offset < text.size() / 2; offset += 50'000) {
    for (const size_t start : {offset + (text.size() / 2), offset}) {
      EXPECT_TRUE(file->read(start, 50'000) == text.substr(start, 50'000));
    }
  }
  EXPECT_LE(archive.source().bytes_read, 2 * archive.source().size());
}

TEST(Zip, ACutOneIsNotTakenForTheZipThatIsStoredInIt) {
  const std::string inner = builders::zip_archive({{"inner", "i"}});
  const std::string outer =
      builders::zip_archive({{"first", "1"}, {"in.zip", inner}}, "compression=store");
  OpenedArchive archive(outer.substr(0, outer.rfind("PK\1\2") - 10), "a.zip");
  EXPECT_EQ(archive.decode().files(), (Files{{"first", "1"}, {"in.zip", inner}}));
  EXPECT_THAT(archive.warnings(), HasSubstr("directory is missing"));
}

TEST(Zip, AProgramMayStandInFront) {
  OpenedArchive archive("MZ" + noise(5000) + builders::zip_archive({{"a", "1"}}), "a.zip");
  EXPECT_EQ(archive.decode().files(), (Files{{"a", "1"}}));
  EXPECT_EQ(archive.warnings(), "");
}

TEST(SevenZip, AnUnfinishedOneIsNotTakenForEmpty) {
  std::string bytes = builders::seven_zip_archive({{"a", "1"}});
  bytes.replace(8, 24, 24, '\0');
  EXPECT_THAT(OpenedArchive(bytes, "a.7z").decode().warnings(), HasSubstr("list of members"));
  EXPECT_EQ(OpenedArchive(builders::seven_zip_archive({}), "a.7z").decode().warnings(), "");
}

TEST(Lha, NamesMayBeLatin1AndHaveBackslashes) {
  OpenedArchive archive(builders::lha_archive({{"Men\xFC\\Gr\xFC\xDF", "1"}, {"é", "2"}}), "a.lha");
  EXPECT_EQ(archive.decode().files(), (Files{{"Menü/Grüß", "1"}, {"é", "2"}}));
}

TEST(Pc64, HoldsOneFileUnderItsCommodoreName) {
  OpenedArchive archive(builders::pc64_file("A/B\xA0\xA0", "\1\10"), "ab.P01");
  EXPECT_EQ(archive.decode().files(), (Files{{"A_B", "\1\10"}}));
}

TEST(SpillFile, KeepsTheLatestBlocksWithinItsBudget) {
  const std::unique_ptr<Scratch> scratch = make_spill_file(2 * kBlock, spill_folders());
  const std::unique_ptr<Scratch::Area> one = scratch->make_area();
  const std::unique_ptr<Scratch::Area> other = scratch->make_area();
  std::string out(2, ' ');
  one->put(0, "abc");
  other->put(0, "xyz");
  EXPECT_TRUE(one->get(0, 1, out));
  EXPECT_EQ(out, "bc");
  one->put(7, "def");
  EXPECT_FALSE(other->get(0, 0, out));
  EXPECT_TRUE(one->get(0, 0, out) && one->get(7, 0, out));
  EXPECT_EQ(out, "de");
}

TEST(SpillFile, WithoutAFolderOnlySpillingFails) {
  const std::unique_ptr<Scratch> scratch = make_spill_file(kBlock, {"/dev/null/none"});
  EXPECT_THAT([&] { scratch->make_area()->put(0, "a"); },
              testing::ThrowsMessage<std::system_error>(HasSubstr("/dev/null/none")));
}

}  // namespace
}  // namespace relicfs::test
