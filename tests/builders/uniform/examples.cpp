#include "tests/builders/examples.h"

#include "tests/builders/uniform/uniform_builder.h"

namespace relicfs::builders {
namespace uniform {
namespace {

SpriteSpec kite_sprite() {
  SpriteSpec kite{.name = "kite",
                  .mode = 19,
                  .depth = 2,
                  .palette = {0xE03030, 0xF0C020, 0x2070D0, 0x30A050},
                  .pixels = {}};
  for (int y = -12; y < 24; ++y) {
    kite.pixels.emplace_back();
    kite.mask.emplace_back();
    for (int x = -12; x < 12; ++x) {
      kite.pixels.back().push_back((x < 0 ? 0 : 1) + (y < 0 ? 0 : 2));
      kite.mask.back().push_back((x < 0 ? -x : x + 1) + (y < 0 ? -y - 1 : y / 2) <= 12 ? 3 : 0);
    }
  }
  return kite;
}

std::string newsletter() {
  return "{0,head,|r|IKite Club News|i\r|l}{1,foot,|cPrinted on an Archimedes\r|l}"
         "{2,title,|c" +
         setting('F', "Homerton.Bold,384,384") + "}{3,raised,|m0,-33|}" +
         setting('F', "Trinity.Medium,192,192") + setting('L', "15000,0,6000") +
         setting('R', "72000,72000,500000,L144000,D400000") + "{0}{2}Spring flying day\r{-2}|c" +
         painting(kite_sprite(), "2000,2000") +
         "\r|fWe meet on the common at \x94ten sharp\x95. Bring a |Bkite|b, a |Ispare line|i and "
         "|Ugloves|u. Any\x8C|M6000,0|sail over 2 m{3}2{-3} needs two hand|-lers.\nTea is \xA3"
         "1.\r{1}|N{0}|lWind through the day:\r" +
         block('%', "%!PS\n72 72 moveto 144 144 lineto stroke showpage\nQQ") +
         block('D', "1000,1000,0,0,399,119|" + gcol(0, 6) + move_to(0, 10) + plot(5, 150, 90) +
                        plot(5, 280, 60) + plot(5, 398, 110)) +
         "\r" + block('?', "KITEWP,zoom=100") + "{1}";
}

std::string seaside() {
  const std::string sky = gcol(0, 128 + 6) + vdu({16}) + gcol(0, 3) + move_to(660, 400) +
                          plot(153, 60, 0) + gcol(0, 7) + move_to(200, 420) + move_to(300, 420) +
                          plot(205, 220, 450);
  const std::string sea = gcol(0, 4) + move_to(0, 0) + plot(101, 799, 150) + gcol(0, 7) +
                          move_to(0, 70) + plot(21, 799, 70);
  const std::string boat = gcol(0, 1) + move_to(380, 220) + move_to(250, 160) +
                           plot(173, 510, 160) + gcol(0, 7) + move_to(384, 170) +
                           move_to(384, 380) + plot(85, 500, 170) + gcol(0, 3) + move_to(374, 170) +
                           move_to(374, 340) + plot(85, 280, 170);
  SpriteSpec kite = kite_sprite();
  kite.name = "1";
  const std::string flown = gcol(8, 0) + vdu23({27, 0, 1}) + plot(237, 80, 280);
  const std::string label = gcol(0, 7) + vdu({5}) + move_to(20, 48) + "Caf\xE9 du Port, 1988";
  return painting(kite, "1000,1000", 'p') +
         block('D', "1000,1000,0,0,799,499|" + sky + sea + boat + flown + label) + "\r";
}

std::string frames() {
  const std::string page = teletext_header(0x150, "RELICFAX 150  Sat 14 May\x03 09:30") +
                           teletext_row(1, 2, "\x04\x1D\x03\x0D    KITE WEATHER") +
                           teletext_row(1, 4, "\x16" + std::string(39, ',')) +
                           teletext_row(1, 6, "\x06Morning  \x07Light breeze, dry") +
                           teletext_row(1, 8, "\x06Midday   \x07Steady, force 4") +
                           teletext_row(1, 10, "\x06Teatime  \x01Gusts: bring them down") +
                           teletext_row(1, 12, "\x12\x1A" + std::string(38, '\x7F')) +
                           teletext_row(1, 24, "\x01Index  \x02Tides  \x03Sport  \x06News");
  return block('V', "T" + page) +
         block('V',
               "3\x0C\x1B"
               "CKite shop\r\n\r\n\x1BM\x1B"
               "FBox kites from #4") +
         block('V',
               "2\x0C\x1F"
               "BACerfs-volants \x19"
               "Aa vendre") +
         block('V',
               "1\x1F/B\x1F"
               "BADrachen f\xC8ur alle");
}

}  // namespace
}  // namespace uniform

std::vector<ExampleFile> uniform_examples() {
  return {
      {"uniform/Newsletter,800", "uniform", uniform::newsletter()},
      {"uniform/Seaside,fff80040-f0000000", "uniform", uniform::seaside()},
      {"uniform/Frames", "uniform", uniform::frames()},
      {"uniform/CopyBoard", "uniform",
       "\t|BPart\tCount\tCost|b\n\tSpar, 6 mm\t4\t\xA3"
       "2.40\n\tRipstop\t2\t\xA3"
       "7.00\r"},
      {"uniform/Members,800", "uniform",
       uniform::setting('F', "Corpus.Medium,160,160", "||") +
           "Alice\tDelta\t||B1986||b\rBob\tBox ||||2||||\t1987\r"},
  };
}

}  // namespace relicfs::builders
