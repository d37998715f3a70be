#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "codecs/alto/formats.h"
#include "codecs/model/memory_volume.h"
#include "tests/builders/alto/alto_builder.h"
#include "tests/support/test_input.h"

namespace relicfs {
namespace {

using namespace std::literals;
using builders::alto_dump;
using builders::AltoDisk;
using builders::AltoFile;
using testing::HasSubstr;

constexpr size_t kRecordSize = 534;
constexpr UnixTime kCreated = 300'000'000;

const Format* format_of(const test::TestInput& file) {
  for (const Format& format : alto::formats()) {
    if (format.recognise(file.input())) {
      return &format;
    }
  }
  return nullptr;
}

std::string_view format_name(std::string bytes) {
  const Format* format = format_of(test::TestInput(std::move(bytes)));
  return format == nullptr ? "none" : format->name;
}

Decoded decode_recognised(const test::TestInput& file) {
  const Format* format = format_of(file);
  if (format == nullptr) {
    throw std::runtime_error("not recognised");
  }
  return format->decode(file.input());
}

struct Opened {
  explicit Opened(std::string bytes)
      : decoded(decode_recognised(test::TestInput(std::move(bytes)))) {}

  const std::vector<VolumeFile>& files() const { return files_in(std::get<Volume>(decoded.model)); }
  const VolumeFile& file(std::string_view name) const {
    const auto found = std::ranges::find(files(), name, &VolumeFile::name);
    return files().at(static_cast<size_t>(found - files().begin()));
  }
  bool is_sound() const {
    return decoded.report.warnings().empty() && std::ranges::all_of(files(), [](const auto& each) {
             return each.report.warnings().empty();
           });
  }

  Decoded decoded;
};

std::string three_pages() {
  return std::string(512, 'a') + std::string(512, 'b') + "odd";
}

std::vector<AltoFile> two_files() {
  return {{"Long.txt", three_pages(), kCreated}, {"Short", "hello"}};
}

TEST(Alto, EachContainerGivesNamesBytesAndDates) {
  const AltoDisk disk(two_files());
  for (const auto& [name, bytes] : {std::pair{"alto-disk", disk.dsk()},
                                    {"alto-bfs", disk.bfs()},
                                    {"alto-dump", alto_dump(two_files())}}) {
    SCOPED_TRACE(name);
    EXPECT_EQ(format_name(bytes), name);
    const Opened volume(bytes);
    EXPECT_TRUE(volume.is_sound());
    EXPECT_EQ(volume.file("Long.txt").bytes, three_pages());
    EXPECT_EQ(volume.file("Long.txt").date, kCreated);
    EXPECT_EQ(volume.file("Short").bytes, "hello");
    EXPECT_EQ(volume.file("Short").date, std::nullopt);
    EXPECT_EQ(*std::get<Volume>(volume.decoded.model).hints.get<std::string>("system"), "alto");
  }
}

TEST(Alto, ReadsTheLargeDriveAndASecondPack) {
  for (const auto& [cylinders, packs] : {std::pair{406, 1}, {203, 2}}) {
    const AltoDisk disk(two_files(), cylinders, packs);
    for (const std::string& image : {disk.dsk(), disk.bfs()}) {
      const Opened volume(image);
      EXPECT_TRUE(volume.is_sound());
      EXPECT_EQ(volume.file("Long.txt").bytes, three_pages());
      EXPECT_EQ(*volume.decoded.metadata.get<int64_t>("cylinders"), cylinders);
      EXPECT_EQ(*volume.decoded.metadata.get<int64_t>("packs"), packs);
    }
  }
}

TEST(Alto, AnUnsetClockGivesNoDate) {
  EXPECT_EQ(Opened(alto_dump({{"a", "x", -2'000'000'000}})).file("a").date, std::nullopt);
}

TEST(Alto, OtherFilesAreNotRecognised) {
  for (const std::string& bytes :
       {""s, std::string(kRecordSize * 4872, '\0'), "\xFF\xD8\xFF\xE0\0\x10JFIF\0"s,
        "\xFF\xFEh\0i\0"s, "\xFF\xFB\x90name\0 more"s, "\0\7\0\3 and any other bytes"s}) {
    EXPECT_EQ(format_name(bytes), "none");
  }
}

TEST(AltoDisk, AWrongOrLoopingLinkIsMendedFromTheLabels) {
  AltoDisk disk(two_files());
  for (const uint16_t link :
       {disk.address_of_page(1, 1), disk.address_of_page(2, 1), uint16_t{0xFFFF}}) {
    disk.page(1, 1).next = link;
    const Opened volume(disk.dsk());
    const VolumeFile& file = volume.file("Long.txt");
    EXPECT_EQ(file.bytes, three_pages());
    EXPECT_THAT(file.report.warnings().at(0).text, HasSubstr("link to page 2"));
    EXPECT_FALSE(file.report.lost_content());
    EXPECT_EQ(volume.file("Short").bytes, "hello");
  }
}

TEST(AltoDisk, AMissingPageLosesOnlyItself) {
  AltoDisk disk(two_files());
  disk.page(1, 2) = {};
  const Opened volume(disk.bfs());
  EXPECT_EQ(volume.file("Long.txt").bytes, std::string(512, 'a') + "odd");
  EXPECT_TRUE(volume.file("Long.txt").report.lost_content());
}

TEST(AltoDisk, APageHoldsNoMoreThanItsSize) {
  AltoDisk disk(two_files());
  disk.page(1, 1).bytes_used = 60'001;
  const Opened volume(disk.dsk());
  EXPECT_EQ(volume.file("Long.txt").bytes, three_pages());
  EXPECT_FALSE(volume.is_sound());
}

TEST(AltoDisk, WithoutADirectoryFilesAreFoundByTheirLeaders) {
  AltoDisk disk(two_files());
  disk.page(0, 0) = disk.page(0, 1) = {};
  const Opened volume(disk.dsk());
  EXPECT_EQ(volume.file("Long.txt").bytes, three_pages());
  EXPECT_THAT(volume.decoded.report.warnings().at(0).text, HasSubstr("directory"));
}

TEST(AltoDisk, AFileWithoutALeaderIsReportedAsLost) {
  AltoDisk disk(two_files());
  disk.page(1, 0) = {};
  const Opened volume(disk.dsk());
  EXPECT_THAT(volume.decoded.report.warnings().at(0).text, HasSubstr("Long.txt"));
  EXPECT_THAT(volume.decoded.report.warnings().at(1).text, HasSubstr("part of no file: 3"));
  EXPECT_TRUE(volume.decoded.report.lost_content());
  EXPECT_EQ(volume.file("Short").bytes, "hello");
}

TEST(AltoDisk, AHalfFreedPageIsNoDamage) {
  AltoDisk disk(two_files());
  disk.page(1, 2).next = 0;
  disk.page(1, 3).serial = UINT32_MAX;
  EXPECT_TRUE(Opened(disk.bfs()).is_sound());
}

TEST(AltoDisk, ACutImageSaysSo) {
  const AltoDisk disk(two_files());
  for (std::string image : {disk.dsk(), disk.bfs()}) {
    image.resize(image.size() - 100);
    const Opened volume(image);
    EXPECT_TRUE(volume.decoded.report.lost_content());
    EXPECT_EQ(volume.file("Short").bytes, "hello");
  }
}

std::string with_bytes_swapped(std::string image) {
  for (size_t at = 0; at + 1 < image.size(); at += 2) {
    std::swap(image[at], image[at + 1]);
  }
  return image;
}

TEST(AltoDisk, TheBytesOfEachWordMayBeSwapped) {
  const Opened volume(with_bytes_swapped(AltoDisk(two_files()).dsk()));
  EXPECT_TRUE(volume.is_sound());
  EXPECT_EQ(volume.file("Long.txt").bytes, three_pages());
  EXPECT_EQ(volume.file("Long.txt").date, kCreated);
}

TEST(AltoDisk, ItsFirstCylindersMayBeUnreadable) {
  const std::string image = AltoDisk(two_files()).dsk();
  for (const auto& [bytes, filler] :
       {std::pair{image, '\xFF'}, {with_bytes_swapped(image), '\0'}}) {
    const Opened volume(
        std::string(bytes).replace(0, 240 * kRecordSize, 240 * kRecordSize, filler));
    EXPECT_EQ(volume.files().size(), 2);
    EXPECT_EQ(volume.file("Long.txt").bytes, three_pages());
    EXPECT_THAT(volume.decoded.report.warnings().at(0).text, HasSubstr("unreadable sectors"));
    EXPECT_TRUE(volume.decoded.report.lost_content());
  }
}

TEST(AltoDisk, OnePackOfAPairSaysSoOnceAndNamesOnlyWhatIsCut) {
  constexpr size_t kPackSize = kRecordSize * 4872;
  const std::string pair =
      AltoDisk({two_files()[0], {"Both", std::string(kPackSize, 'x')}}, 203, 2).dsk();
  const Opened second(pair.substr(kPackSize));
  ASSERT_EQ(second.decoded.report.warnings().size(), 1);
  EXPECT_THAT(second.decoded.report.warnings()[0].text, HasSubstr("second pack of a pair"));
  EXPECT_EQ(second.file("Long.txt").bytes, three_pages());
  EXPECT_TRUE(second.file("Long.txt").report.warnings().empty());
  EXPECT_EQ(second.file("Both").bytes.size(), (4872 - 5) * 512);
  ASSERT_EQ(second.file("Both").report.warnings().size(), 1);
  EXPECT_THAT(second.file("Both").report.warnings()[0].text, HasSubstr("other pack"));

  const Opened first(pair.substr(0, kPackSize));
  ASSERT_EQ(first.decoded.report.warnings().size(), 1);
  EXPECT_THAT(first.decoded.report.warnings()[0].text, HasSubstr("first pack of a pair; 2 listed"));
  EXPECT_TRUE(first.decoded.report.lost_content());
}

TEST(Alto, PlainTextIsOfferedAsUtf8AndProgramsAreNot) {
  const std::vector<AltoFile> files{{"Text", "x _ p^;\r\tnext\r\nlast line, with a \7 in it\r\0"s},
                                    {"Program", "\0\1\x80\xF3 Hello there\r"s},
                                    {"Bits", std::string(900, 'U')},
                                    {"Empty", ""}};
  for (const std::string& bytes : {AltoDisk(files, 10).bfs(), alto_dump(files)}) {
    const Opened volume(bytes);
    for (const VolumeFile& file : volume.files()) {
      ASSERT_EQ(static_cast<bool>(file.to_text), file.name == "Text") << file.name;
    }
    const VolumeFile& text = volume.file("Text");
    EXPECT_EQ(text.to_text(text.bytes), "x ← p↑;\n\tnext\nlast line, with a ␇ in it\n");
  }
}

TEST(AltoDump, DamageSpoilsOneFile) {
  std::string dump = alto_dump(two_files());
  const size_t second_block = dump.find(std::string(256, 'a')) + 256;
  const Opened volume(dump.replace(second_block, 1, "\xFD"));
  EXPECT_EQ(volume.file("Long.txt").bytes, std::string(256, 'a'));
  EXPECT_EQ(volume.file("Long.txt").report.warnings().at(0).offset, second_block);
  EXPECT_EQ(volume.file("Short").bytes, "hello");
}

TEST(AltoDump, ACutKeepsWhatIsThere) {
  const std::string dump = alto_dump(two_files());
  const Opened volume(dump.substr(0, dump.size() - 3));
  EXPECT_EQ(volume.file("Short").bytes, "hel");
  EXPECT_TRUE(volume.file("Short").report.lost_content());
}

TEST(AltoDump, StopsAtTheMostFiles) {
  const Opened volume(alto_dump(std::vector<AltoFile>(Volume::kMostFiles + 1, {"a", "x"})));
  EXPECT_EQ(volume.files().size(), Volume::kMostFiles);
  EXPECT_TRUE(volume.decoded.report.lost_content());
}

RC_GTEST_PROP(Alto, BuiltFilesComeBack, (const std::vector<std::string>& contents)) {
  std::vector<AltoFile> files = {{"First", std::string(*rc::gen::inRange(1, 1100), 'x')}};
  for (const std::string& content : contents) {
    files.push_back({"File" + std::to_string(files.size()), content});
  }
  for (const std::string& bytes : {AltoDisk(files, 10).bfs(), alto_dump(files)}) {
    const Opened volume(bytes);
    RC_ASSERT(volume.is_sound());
    for (const AltoFile& file : files) {
      RC_ASSERT(volume.file(file.name).bytes == file.bytes);
    }
  }
}

RC_GTEST_PROP(Alto, DamageNeverYieldsMoreThanTheImageHolds, ()) {
  const AltoDisk disk(two_files(), 1);
  const std::array images = {disk.dsk(), disk.bfs(), alto_dump(two_files())};
  const auto kind = *rc::gen::inRange<size_t>(0, images.size());
  std::string bytes = images.at(kind);
  for (const char byte : *rc::gen::arbitrary<std::string>()) {
    bytes[*rc::gen::resize(100, rc::gen::inRange<size_t>(14, bytes.size()))] = byte;
  }
  const Decoded decoded = alto::formats()[kind].decode(test::TestInput(bytes).input());
  size_t total = 0;
  for (const VolumeFile& file : files_in(std::get<Volume>(decoded.model))) {
    total += file.bytes.size();
  }
  RC_ASSERT(total <= bytes.size());
}

}  // namespace
}  // namespace relicfs
