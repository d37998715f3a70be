#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "codecs/geos/formats.h"
#include "codecs/model/memory_volume.h"
#include "codecs/writers/text.h"
#include "tests/builders/examples.h"
#include "tests/builders/geos/disk_builder.h"
#include "tests/codecs/geos/reading.h"

namespace relicfs::geos {
namespace {

using build::bytes_of;
using build::DiskBuilder;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

std::vector<std::string> names_on(const Reading& disk) {
  std::vector<std::string> names;
  for (const VolumeFile& file : files_in(disk.volume())) {
    names.push_back(file.name);
  }
  return names;
}

build::File letter(std::string name, std::string_view text) {
  build::File file = build::geowrite({{0, page_of(text)}});
  file.name = std::move(name);
  return file;
}

Reading read_from(const Reading& disk, size_t index) {
  return Reading(
      test::TestInput(files_in(disk.volume()).at(index).bytes).inside(disk.volume().hints));
}

DiskBuilder disk_of_files(size_t count) {
  DiskBuilder disk;
  for (size_t number = 0; number < count; ++number) {
    disk.add_plain(std::to_string(number), "x");
  }
  return disk;
}

TEST(Disk, EverySizeIsReadUnderAnyName) {
  struct Case {
    unsigned tracks;
    size_t size;
    const char* format;
  };
  const std::string contents(168'000, 'x');
  for (const Case& kind : {Case{35, 174'848, "d64"},
                           {35, 175'531, "d64"},
                           {36, 179'200, "d64"},
                           {37, 184'269, "d64"},
                           {38, 187'904, "d64"},
                           {39, 192'256, "d64"},
                           {41, 200'960, "d64"},
                           {41, 201'745, "d64"},
                           {40, 196'608, "d64"},
                           {40, 197'376, "d64"},
                           {42, 205'312, "d64"},
                           {70, 349'696, "d71"},
                           {70, 351'062, "d71"},
                           {80, 819'200, "d81"},
                           {80, 822'400, "d81"}}) {
    DiskBuilder disk(kind.tracks);
    disk.add_plain("A", contents);
    const test::TestInput input(build::padded(disk.image(), kind.size, '\1'), "misnamed.d64");
    EXPECT_EQ(format_of(input), kind.format);
    const Reading reading(build::padded(disk.image(), kind.size, '\1'));
    EXPECT_TRUE(files_in(reading.volume()).at(0).bytes == contents);
    EXPECT_EQ(reading.fact("disk_name"), "WORK");
    EXPECT_EQ(complaints(reading.report) + complaints(files_in(reading.volume())[0].report), "");
  }
}

TEST(Disk, ItsSizeAloneIsNotEnough) {
  for (const size_t size : {174'848, 349'696, 819'200}) {
    for (const char filler : {'\0', 'A', '\x82', '\xA0', '\xFF'}) {
      EXPECT_EQ(format_of(test::TestInput(std::string(size, filler))), "");
    }
  }
  EXPECT_EQ(format_of(test::TestInput(std::string(174'848, '\0'), "blank.d64")), "");
}

TEST(Disk, AWipedHeaderIsNoObstacle) {
  DiskBuilder disk = disk_of_files(1);
  disk.patch(disk.offset_of({18, 0}), std::string(256, '\0'));
  EXPECT_THAT(names_on(Reading(disk.image())), ElementsAre("0"));
}

TEST(Disk, TransferPaddingIsNoDamageButOtherBytesAre) {
  const std::string image = disk_of_files(1).image();
  const auto complaints_with = [&](const std::string& more) {
    return complaints(Reading(test::TestInput(image + more, "a.d64")).report);
  };
  EXPECT_EQ(complaints_with(std::string(256, '\x1A')), "");
  EXPECT_EQ(complaints_with(std::string(683, '\1') + std::string(85, '\x1A')), "");
  EXPECT_THAT(complaints_with("more"), StartsWith("lost"));
}

TEST(Disk, AnOddIconAloneIsNoDamage) {
  DiskBuilder disk;
  const size_t info = disk.offset_of(disk.place_at(disk.add(letter("A", "a")) + 19));
  disk.patch(info + 2, "xx");
  EXPECT_EQ(complaints(files_in(Reading(disk.image()).volume()).at(0).report), "");
  disk.patch(info + 0x45, "xx");
  EXPECT_THAT(complaints(files_in(Reading(disk.image()).volume()).at(0).report),
              HasSubstr("info block"));
}

TEST(Disk, ACutImageNeedsItsSuffix) {
  const std::string cut = disk_of_files(1).image().substr(0, 100'000);
  EXPECT_EQ(format_of(test::TestInput(cut)), "");
  const Reading reading(test::TestInput(cut, "WORK.D64"));
  EXPECT_THAT(complaints(reading.report), StartsWith("lost: 100000 the image has 100000 bytes"));
  EXPECT_THAT(complaints(files_in(reading.volume()).at(0).report), HasSubstr("track 35, sector 0"));
}

RC_GTEST_PROP(Disk, AGeosFileComesOutAsItsConvertFile, ()) {
  build::File file{.class_name = "Other", .is_vlir = *rc::gen::arbitrary<bool>()};
  for (const size_t number : {0, 1, 60, 126}) {
    const auto size = *rc::gen::element<size_t>(1, 253, 254, 255, 508, 700);
    if (number == 0 || (file.is_vlir && *rc::gen::arbitrary<bool>())) {
      file.records[number] = *rc::gen::container<std::string>(size, rc::gen::arbitrary<char>());
    }
  }
  DiskBuilder disk;
  const size_t entry = disk.add(file);
  const VolumeFile found = files_in(Reading(disk.image()).volume()).at(0);
  RC_ASSERT(found.bytes == disk.image().substr(entry, 30) + build::convert(file).substr(30));
  RC_ASSERT(found.plain_suffix == ".cvt");
  RC_ASSERT(found.date.value() == 584198160);
}

TEST(Disk, TheEndOfTheRecordTableIsKeptAndLinkBytesAreIgnored) {
  DiskBuilder disk;
  const size_t entry = disk.add(letter("A", "a"));
  const size_t index = disk.offset_of(disk.place_at(entry + 1));
  disk.patch(index, bytes_of({0, 2}));
  disk.patch(index + 6, std::string(250, '\0'));
  disk.patch(disk.offset_of(disk.place_at(entry + 19)), bytes_of({0, 0x20}));
  const Reading reading(disk.image());
  EXPECT_EQ(files_in(reading.volume()).at(0).bytes.substr(508, 6),
            bytes_of({1, 33, 0, 0xFF, 0, 0}));
  EXPECT_THAT(read_from(reading, 0).pages(), ElementsAre("a\n"));
}

TEST(Disk, ARecordTooLongForConvertIsAlsoAFileOfItsOwn) {
  const std::string record = std::string(size_t{255} * 254, 'a') + "end";
  DiskBuilder disk;
  disk.add({.name = "Big", .records = {{3, record}, {4, "next"}}});
  const Reading reading(disk.image());
  ASSERT_THAT(names_on(reading), ElementsAre("Big", "Big.record-003"));
  EXPECT_TRUE(files_in(reading.volume())[0].bytes.ends_with("aanext"));
  EXPECT_TRUE(files_in(reading.volume())[1].bytes == record);
  EXPECT_EQ(complaints(files_in(reading.volume())[0].report), "");
}

TEST(Disk, ADocumentThatSuchARecordCutsSaysSo) {
  DiskBuilder disk;
  disk.add(letter("Long", std::string(size_t{255} * 254, 'a')));
  EXPECT_THAT(complaints(files_in(Reading(disk.image()).volume()).at(0).report),
              HasSubstr("255 blocks"));
}

TEST(Disk, AnUnclosedGeosFileIsClosedInItsConvertFile) {
  DiskBuilder disk;
  disk.patch(disk.add(letter("A", "a")), "\x03");
  EXPECT_EQ(files_in(Reading(disk.image()).volume()).at(0).bytes[0], '\x83');
}

TEST(Disk, ARelFileIsItsDataAndNeverGeos) {
  DiskBuilder disk;
  disk.patch(disk.add_plain("DATA", "rows", 0x84) + 19, bytes_of({35, 0, 1, 7}));
  const Reading reading(disk.image());
  EXPECT_EQ(files_in(reading.volume()).at(0).bytes, "rows");
  EXPECT_EQ(files_in(reading.volume())[0].plain_suffix, "");
  EXPECT_THAT(*reading.metadata.get<Metadata::List>("directory"), ElementsAre("DATA,REL,1"));
}

TEST(Disk, PlainNamesArePetscii) {
  DiskBuilder disk;
  for (const char* name : {"GAME",
                           "\xCDY \xC7"
                           "AME",
                           "\\5\xB0/", "SIXTEEN LETTERS!"}) {
    disk.add_plain(name, "x");
  }
  EXPECT_THAT(names_on(Reading(disk.image())),
              ElementsAre("GAME", "My Game", "£5%B0/", "SIXTEEN LETTERS!"));
}

TEST(Disk, AGermanDiskSettlesDoubtfulFilesAndNames) {
  DiskBuilder disk;
  disk.add(letter("]bel", "[rger"));
  EXPECT_THAT(names_on(Reading(disk.image())), ElementsAre("]bel"));
  disk.add(letter("Brief", "Das ist f}r dich"));
  disk.add(letter("Gr}n", "Sch|n"));
  disk.add(letter("[Help]", "Press the [RETURN] key"));
  const Reading reading(disk.image());
  EXPECT_THAT(names_on(reading), ElementsAre("Übel", "Brief", "Grün", "[Help]"));
  EXPECT_THAT(read_from(reading, 0).pages(), ElementsAre("Ärger\n"));
  EXPECT_THAT(read_from(reading, 3).pages(), ElementsAre("Press the [RETURN] key\n"));
  EXPECT_EQ(names_on(Reading(test::TestInput(disk.image()).with_charset("ascii")))[2], "Gr}n");
}

TEST(Disk, ItsOwnFontsNameThoseOfItsDocuments) {
  build::File font =
      build::font(300, {{9, build::font_record(9, std::vector<size_t>(96, 4),
                                               [](size_t, size_t) { return false; })}});
  font.name = "Typewriter";
  DiskBuilder disk;
  disk.add(letter("A", build::font_escape(300, 9) + "a"));
  disk.add(font);
  EXPECT_EQ(read_from(Reading(disk.image()), 0).document().fonts.back(),
            (Font{"Typewriter", Font::Family::kMono, 9}));
}

TEST(Disk, StoredConvertFilesAndTheBorderAreRead) {
  DiskBuilder disk;
  disk.add_plain("STORED", build::convert(letter("A", "a")));
  disk.add_to_border(letter("Parked", "b"));
  const Reading reading(disk.image());
  EXPECT_THAT(names_on(reading), ElementsAre("STORED", "Parked"));
  EXPECT_THAT(read_from(reading, 0).pages(), ElementsAre("a\n"));
  EXPECT_THAT(read_from(reading, 1).pages(), ElementsAre("b\n"));
  disk.patch(disk.offset_of({18, 0}) + 0xAD, "none");
  EXPECT_THAT(names_on(Reading(disk.image())), ElementsAre("STORED"));
}

TEST(Disk, DeletedEntriesAndSeparatorsAreLeftOut) {
  DiskBuilder disk;
  disk.add_plain("GONE", "x", 0);
  disk.add_entry(build::padded(bytes_of({0x80, 18, 1}) + "----------------", 30));
  disk.add_plain("HIDDEN", "x", 0x80);
  disk.add_plain("OPEN", "x", 0x01);
  const Reading reading(disk.image());
  ASSERT_THAT(names_on(reading), ElementsAre("HIDDEN", "OPEN"));
  EXPECT_EQ(*reading.metadata.get<int64_t>("deleted_entries"), 1);
  EXPECT_THAT(complaints(files_in(reading.volume())[1].report), HasSubstr("never closed"));
}

TEST(Disk, ABadChainSpoilsOnlyItsFile) {
  for (const auto& [link, cause] :
       {std::pair{bytes_of({35, 0}), "loops back"}, {bytes_of({35, 17}), "does not have"}}) {
    DiskBuilder disk;
    disk.add_plain("BAD", std::string(600, 'a'));
    disk.add_plain("GOOD", "b");
    disk.patch(disk.offset_of({35, 1}), link);
    const std::vector<VolumeFile> files = files_in(Reading(disk.image()).volume());
    EXPECT_EQ(files.at(0).bytes, std::string(508, 'a'));
    EXPECT_THAT(complaints(files[0].report), AllOf(StartsWith("lost: 170752 "), HasSubstr(cause)));
    EXPECT_EQ(files.at(1).bytes + complaints(files[1].report), "b");
  }
}

TEST(Disk, ABadlyReadSectorIsReportedByTheFileThatUsesIt) {
  std::string image = build::padded(disk_of_files(2).image(), 175'531, '\1');
  image[174'848 + 666] = 5;
  const std::vector<VolumeFile> files = files_in(Reading(image).volume());
  EXPECT_THAT(complaints(files.at(0).report), HasSubstr("badly read"));
  EXPECT_EQ(complaints(files.at(1).report), "");
}

TEST(Disk, EntriesBeyondABrokenDirectoryLinkAreSalvaged) {
  for (const std::string& link :
       {bytes_of({18, 1}), bytes_of({99, 0}), bytes_of({1, 0}), bytes_of({18, 0})}) {
    DiskBuilder disk = disk_of_files(20);
    disk.patch(disk.offset_of({1, 0}), std::string(256, 'w'));
    disk.patch(disk.offset_of({18, 1}), link);
    const Reading reading(disk.image());
    EXPECT_EQ(files_in(reading.volume()).size(), 20);
    EXPECT_THAT(complaints(reading.report), AllOf(StartsWith("lost"), HasSubstr("cut off")));
  }
}

TEST(Disk, A1581PartitionShowsItsBytesAndItsFiles) {
  DiskBuilder disk(80);
  const size_t inner = disk.add_plain("INNER", "x");
  disk.patch(disk.offset_of({5, 0}),
             bytes_of({5, 3}) + disk.image().substr(disk.offset_of({40, 0}) + 2, 254));
  disk.patch(disk.offset_of({5, 3}), bytes_of({0, 0xFF}) + disk.image().substr(inner, 30));
  disk.patch(inner, build::padded(bytes_of({0x85, 5, 0}) + "PART", 28) + build::word(120));
  const Reading reading(disk.image());
  ASSERT_THAT(names_on(reading), ElementsAre("PART", "PART/INNER"));
  EXPECT_EQ(files_in(reading.volume())[0].bytes.size(), 120 * 256);
  EXPECT_EQ(files_in(reading.volume())[1].bytes, "x");
}

TEST(Disk, CrossedChainsStopAtTheLimit) {
  DiskBuilder disk(80);
  const size_t offset = disk.add_plain("A", std::string(700'000, 'a'));
  const std::string entry = disk.image().substr(offset, 30);
  for (int count = 0; count < 100; ++count) {
    disk.add_entry(entry);
  }
  const Reading reading(disk.image());
  EXPECT_EQ(files_in(reading.volume()).size(), 24);
  EXPECT_THAT(complaints(reading.report), HasSubstr("limit"));
}

std::string summary_of(const Decoded& decoded) {
  const auto& document = std::get<Document>(decoded.model);
  std::string summary = std::to_string(document.pages.size()) +
                        write_running_text(document.header) + write_running_text(document.footer) +
                        complaints(decoded.report);
  for (const Picture& picture : document.pictures) {
    summary += picture.caption + "\n";
  }
  return summary;
}

RC_GTEST_PROP(GeosExamples, HaveTheSameOutlineAsTheWholeHoweverDamaged, ()) {
  static const std::vector<builders::ExampleFile> examples = builders::geos_examples();
  builders::ExampleFile example = *rc::gen::resize(100, rc::gen::elementOf(examples));
  const Format& format = *std::ranges::find(formats(), example.format, &Format::name);
  RC_PRE(!format.holds_files);
  for (const char byte : *rc::gen::resize(8, rc::gen::arbitrary<std::string>())) {
    example.bytes[*rc::gen::resize(100, rc::gen::inRange<size_t>(508, example.bytes.size()))] =
        byte;
  }
  const test::TestInput file(example.bytes);
  Input input = file.input();
  const Decoded whole = format.decode(input);
  input.outline = true;
  const Decoded outline = format.decode(input);
  RC_ASSERT(outline.is_outline && !whole.is_outline);
  RC_ASSERT(summary_of(outline) == summary_of(whole));
  RC_ASSERT(outline.metadata.fields() == whole.metadata.fields());
  for (const Page& page : std::get<Document>(outline.model).pages) {
    RC_ASSERT(page.blocks.empty());
  }
}

TEST(GeosExamples, AreRecognisedAndUndamaged) {
  for (const builders::ExampleFile& example : builders::geos_examples()) {
    EXPECT_EQ(format_of(test::TestInput(example.bytes)), example.format) << example.path;
    EXPECT_EQ(complaints(Reading(example.bytes).report), "") << example.path;
  }
}

}  // namespace
}  // namespace relicfs::geos
