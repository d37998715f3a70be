// Which letters the codes stand for: the guess, the national sets, and plain text files.

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "codecs/geos/alphabet.h"
#include "codecs/geos/petscii.h"
#include "codecs/model/memory_volume.h"
#include "codecs/support/byte_search.h"
#include "tests/builders/geos/disk_builder.h"
#include "tests/codecs/geos/reading.h"

namespace relicfs::geos {
namespace {

using namespace std::literals;
using testing::HasSubstr;

constexpr std::string_view kSwedishLetter = "Jag {r p} {ngen och h|r en f}gel fr}n skogen.";

build::File note_of(std::string_view text, std::string name = "Note") {
  build::File file = build::geowrite({{0, page_of(text)}});
  file.name = std::move(name);
  return file;
}

std::string shown(std::string_view text) {
  std::string page = Reading(note_of(text)).pages().at(0);
  page.pop_back();
  return page;
}

std::string shown_beside(std::string_view neighbour, std::string_view text) {
  build::DiskBuilder disk;
  disk.add(note_of(text));
  disk.add(note_of(neighbour));
  disk.add(note_of(neighbour));
  const Reading reading(disk.image());
  const Volume& volume = reading.volume();
  return Reading(test::TestInput(files_in(volume).at(0).bytes).inside(volume.hints)).pages().at(0);
}

TEST(GermanGuess, CountsUmlautsAtTheEdgeOfAWord) {
  EXPECT_EQ(shown("Men}"), "Menü");
  EXPECT_EQ(shown("]bergabe: r0"), "Übergabe: r0");
  EXPECT_EQ(shown("\tjsr\tOpen\t;Datei |ffnen"), "\tjsr\tOpen\t;Datei öffnen");
  EXPECT_EQ(shown("[nderungen"), "Änderungen");
  EXPECT_EQ(shown("Anschlu~"), "Anschluß");
  EXPECT_EQ(shown("HAUPTMEN]"), "HAUPTMENÜ");
  EXPECT_EQ(shown("L\\SCHEN"), "LÖSCHEN");
  EXPECT_EQ(shown("Ger{temen}"), "Gerätemenü");
}

TEST(GermanGuess, IsNotSwayedByTheWordsOfAProgram) {
  EXPECT_EQ(shown("if x and y and z\t;l|schen"), "if x and y and z\t;löschen");
  EXPECT_EQ(shown("sta att lda att sta att ;zur}ck"), "sta att lda att sta att ;zurück");
}

TEST(GermanGuess, FollowsTheDiskPastOneEnglishWord) {
  constexpr std::string_view kGerman = "Das ist f}r dich";
  EXPECT_EQ(shown_beside(kGerman, "[rger: End of file"), "Ärger: End of file\n");
  EXPECT_EQ(shown_beside(kGerman, "St|rung: End of file"), "Störung: End of file\n");
  EXPECT_EQ(shown_beside(kGerman, "St|rung in LA"), "Störung in LA\n");
  EXPECT_EQ(shown_beside(kGerman, "Is this yes|no"), "Is this yes|no\n");
  EXPECT_EQ(shown_beside(kGerman, "main() {\r}"), "main() {\n}\n");
  EXPECT_EQ(shown_beside(kGerman, "x[i] = 0"), "x[i] = 0\n");
}

TEST(GermanGuess, LeavesAListingItsBraces) {
  for (const std::string_view listing :
       {"/* das ist f}r die Ausgabe */ f() { if (a) { b(); } else { c(); } }",
        "begin {clear the screen} x := 1; {und fertig} end", "f(){return;}g(){int x;}",
        "C:\\DOS\\GAMES and ~/bin", "|Name|Size|", "{clr}{down}HELLO{rvs on}", "mask = ~bits"}) {
    EXPECT_EQ(shown(listing), listing);
    EXPECT_EQ(complaints(Reading(note_of(listing)).report), "");
  }
}

TEST(GermanGuess, FindsTheLanguageOfALongText) {
  std::string german;
  std::string english;
  for (int line = 0; line < 500; ++line) {
    german += "Das ist ein Satz ohne Umlaute.\r";
    english += "This is the line of a letter.\r";
  }
  EXPECT_EQ(Reading(note_of(german)).document().language, "de");
  EXPECT_EQ(Reading(note_of(english)).fact("charset"), "ascii");
  EXPECT_EQ(Reading(note_of(english + "Gr}~e")).fact("charset"), "german");
}

TEST(OtherLanguages, AreNotTakenForGermanAndGetAWarning) {
  for (const std::string_view text :
       {kSwedishLetter, "Le p}re et la m}re pr{parent une cr}me pour nous."sv,
        "Jeg kan ikke h|re n}r du g}r, og det er s|rgeligt."sv,
        "El se|or dice que por la ma|ana hay una fiesta."sv}) {
    EXPECT_EQ(shown(text), text);
    const Reading reading(note_of(text, "Fr}ga"));
    EXPECT_EQ(reading.fact("name"), "Fr}ga");
    EXPECT_THAT(complaints(reading.report), HasSubstr("charset setting"));
    EXPECT_FALSE(reading.report.lost_content());
  }
  EXPECT_EQ(shown("Caf{ ferm{, d{sol{"), "Caf{ ferm{, d{sol{");
  EXPECT_EQ(shown_beside(kSwedishLetter, "M}ndag"), "M}ndag\n");
}

TEST(OtherLanguages, GetNoWarningWithoutNationalLetters) {
  EXPECT_EQ(complaints(Reading(note_of("Nous partons pour le sud et la mer.")).report), "");
}

TEST(NationalSets, AreChosenByTheSetting) {
  const std::string file = build::convert(note_of(kSwedishLetter, "Fr}ga"));
  const Reading reading(test::TestInput(file).with_charset("ISO646-SE"));
  EXPECT_EQ(reading.pages().at(0), "Jag är på ängen och hör en fågel från skogen.\n");
  EXPECT_EQ(reading.fact("name"), "Fråga");
  EXPECT_EQ(reading.fact("charset"), "swedish");
  EXPECT_EQ(complaints(reading.report), "");
  EXPECT_EQ(complaints(Reading(test::TestInput(file).with_charset("ascii")).report), "");
}

TEST(NationalSets, AgreeWithIconv) {
  std::string printable;
  for (char code = ' '; code <= '~'; ++code) {
    printable += code;
  }
  for (const NationalSet& set : kNationalSets) {
    const std::string text = to_text(printable, Alphabet(set));
    EXPECT_EQ(text, to_utf8(printable, "iso646-" + std::string(set.country)).value().text);
    EXPECT_EQ(text, to_utf8(printable, set.standard).value().text);
    EXPECT_EQ(find_national_set(set.name), &set);
  }
}

RC_GTEST_PROP(ByteSearch, FindsWhatALoopFinds, (const std::string& bytes)) {
  const std::string text = std::string(*rc::gen::inRange(0, 30), 'a') + bytes;
  const auto odd = std::ranges::find_if_not(text, is_printable);
  RC_ASSERT(length_before(text, [](EightBytes eight) { return eight.outside(' ', '~'); }) ==
            static_cast<size_t>(odd - text.begin()));
}

// Nothing if the disk does not offer the file as text.
std::optional<std::string> text_on_disk(std::string_view bytes, unsigned dos_type = 0x81) {
  build::DiskBuilder disk;
  disk.add_plain("FILE", bytes, dos_type);
  const VolumeFile file = files_in(Reading(disk.image()).volume()).at(0);
  return file.to_text ? std::optional(file.to_text(file.bytes)) : std::nullopt;
}

TEST(CommodoreText, IsConvertedFromPetscii) {
  EXPECT_EQ(text_on_disk("\xC8I THERE, \xC1L.\r\\5 _ ^\r\x1A\x1A"), "Hi there, Al.\n£5 ← ↑\n");
  EXPECT_EQ(text_on_disk("hELLO THERE\r"), "Hello there\n");
  EXPECT_EQ(text_on_disk("\x93\x05\xB0\xC0\xAE \x12NEWS\x92\x1DTODAY\x8D"), "┌─┐ news today\n");
  EXPECT_EQ(text_on_disk("\x00\x40SAVED FROM MEMORY\r"s, 0x82), "saved from memory\n");
}

TEST(CommodoreText, MayBeAscii) {
  EXPECT_EQ(text_on_disk("Sent by modem_1\rto you\r"), "Sent by modem_1\nto you\n");
  EXPECT_EQ(text_on_disk("READ ME\r\nNOW\r\n"), "READ ME\nNOW\n");
}

TEST(CommodoreText, IsNoProgramOrData) {
  std::string sound;
  std::string noise;
  for (unsigned at = 0; at < 2000; ++at) {
    sound += static_cast<char>(0x61 + (at % 26));
    noise += static_cast<char>((at * 167) + (at / 7));
  }
  for (const std::string& bytes : {"\x01\x08\x1C\x08\x0A\x00\x99 \"HELLO THERE WORLD\"\0\0\0"s,
                                   " 12\r 345\r 6\r"s, std::string(500, ' '), ""s, sound, noise}) {
    EXPECT_EQ(text_on_disk(bytes, 0x82), std::nullopt) << bytes;
  }
  EXPECT_EQ(text_on_disk("ROWS OF A TABLE\r", 0x84), std::nullopt);
}

}  // namespace
}  // namespace relicfs::geos
