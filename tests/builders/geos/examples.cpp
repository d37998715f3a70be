#include "tests/builders/examples.h"

#include <cmath>
#include <utility>

#include "codecs/support/ascii.h"
#include "tests/builders/geos/disk_builder.h"
#include "tests/builders/geos/file_builder.h"

namespace relicfs::builders {
namespace geos {
namespace {

constexpr unsigned kUniversity = 1;
constexpr unsigned kCalifornia = 2;
constexpr unsigned kRoma = 3;
constexpr unsigned kBeacon = 200;

// A lighthouse on a rock at sunset, on a canvas of 80 by 90 cells.
bool is_tower(double x, double y) {
  return y >= 24 && y < 62 && std::abs(x - 22) < (y < 44 ? 3 : 4);
}

bool seascape_ink(double x, double y) {
  if (is_tower(std::floor(x) + 0.5, y)) {
    return static_cast<int>(y / 4) % 2 == 1;
  }
  const bool is_roof = y >= 16 && y < 21 && std::abs(x - 22) < y - 16;
  const bool is_lantern =
      y >= 21 && y < 24 && std::abs(x - 22) < 2.7 && std::fmod(x + 0.2, 1.2) < 0.4;
  if (y < 62) {
    return is_roof || is_lantern || std::hypot(x - 58, y - 57) < 13;
  }
  const bool is_rock = y < 70 + std::sin(x) && std::abs(x - 22) < 6 + (1.3 * (y - 62));
  return is_rock || (x > 40 && std::fmod(y + (0.3 * std::sin(1.5 * x)), 2) < 0.3 &&
                     std::abs(x - 58) < 14 - ((y - 62) / 3));
}

uint8_t seascape_colours(size_t column, size_t row) {
  if (is_tower(static_cast<double>(column) + 0.5, static_cast<double>(row))) {
    return 0x21;
  }
  const unsigned ink = column < 40 ? 0x00 : 0x70;
  constexpr std::array<unsigned, 4> kSky{14, 14, 4, 10};
  return static_cast<uint8_t>(ink | (row < 62 ? kSky[row / 16] : 6));
}

File painting() {
  File file = geopaint(
      [](size_t x, size_t y) {
        return seascape_ink(static_cast<double>(x) / 8, static_cast<double>(y) / 8);
      },
      seascape_colours);
  file.name = "Lighthouse";
  file.comment = "The light at sunset";
  return file;
}

// Rows `top` to `top + height` of a chart of the tide.
std::string tide_chart(size_t top, size_t height) {
  return picture(40, height, [top](size_t x, size_t strip_y) {
    const size_t y = top + strip_y;
    const double level = 40 - (26 * std::sin(static_cast<double>(x) / 25));
    const double depth = static_cast<double>(y) - level;
    return x % 319 == 0 || y % 79 == 0 || std::abs(depth) < 1.5 ||
           (depth > 0 && (x + y) % 4 == 0 && y % 2 == 0);
  });
}

std::string signal_flag(const Ink& ink, uint8_t colours) {
  return picture(8, 48, ink, [colours](size_t, size_t) { return colours; });
}

File keepers_log() {
  const auto body = [](unsigned style = kPlain) { return font_escape(kRoma, 12, style); };
  const std::string centred = RulerEscape{.flags = 1}.bytes();
  const std::string prose = RulerEscape{.first_line = 104, .flags = 3}.bytes();
  const std::string table =
      RulerEscape{.left = 160, .first_line = 160, .tabs = {280, 0x8000 | 420}}.bytes();
  const std::string upper = tide_chart(0, 40);
  const std::string lower = tide_chart(40, 40);
  File file = geowrite({
      {0,
       centred + font_escape(kUniversity, 24, kOutline) + "The Keeper's Log\r" +
           font_escape(kCalifornia, 12, kItalic) + "News from the rock, July 1988\r\r" + prose +
           body() + "The lamp burned on " + body(kBold) + "every night" + body() +
           " of the month. On the 3" + body(kSuperscript) + "rd" + body() +
           " the supply boat brought paraffin, oranges and a box of blank disks, so this log is " +
           body(kUnderline) + "typed" + body() + " at last. We are still short of fresh H" +
           body(kSubscript) + "2" + body() + "O.\r\r" + picture_escape(upper, 64) +
           picture_escape(lower, 65) + "\r" + table + body(kBold) + "Tide\tTime\tMetres\r" +
           body() + "High\t06:12\t11.4\rLow\t12:31\t0.85\r\r" + prose +
           "Visitors should land at high water, tie up at the ring by the steps, and are "
           "asked "},
      {1, prose + body() + "not to feed the gulls.\r\f"},
      {2,
       centred + font_escape(kUniversity, 18, kReverse) + "Next month: painting the tower" + '\0'},
      {61, RulerEscape{.flags = 2}.bytes() + font_escape(0, 9) + "North Rock Light" + '\0'},
      {62, centred + font_escape(0, 9) + "Written up daily at noon" + '\0'},
      {64, upper},
      {65, lower},
  });
  file.name = "Keeper's Log";
  file.author = "The keeper";
  // The heights of the header and the footer.
  file.info_fields[0x8C] = word(22) + word(11);
  return file;
}

File german_letter() {
  const std::string ruler = RulerEscape{.left = 0, .right = 479, .first_line = 0}.bytes();
  File file =
      geowrite({{0, ruler + font_escape(kBeacon, 12) + "Sch|ne Gr}~e vom Leuchtturm!\r\r" +
                        font_escape(kCalifornia, 12) +
                        "]ber der K}ste ist es k{lter, und die M|wen sind fr}h wach." + '\0'}},
               "2.0");
  file.name = "Gr}~e";
  return file;
}

// Glyphs of 3 by 5 dots from the space on, as one octal digit for each row. Small letters borrow
// the capitals.
constexpr std::string_view kBeaconGlyphs =
    "00000 22202 55000 57575 36236 51245 25253 22000 12221 42224 05250 02720 00024 00700 00002 "
    "11244 75557 26227 71747 71317 55711 74717 74757 71122 75757 75717 02020 02024 12421 07070 "
    "42124 61202 25743 25755 65656 34443 65556 74647 74644 34553 55755 72227 11152 55655 44447 "
    "57755 65555 25552 65644 25563 65655 34216 72222 55557 55552 55775 55255 55222 71247 32223 "
    "44211 62226 25000 00007 42000 32623 22222 62326 03600 00000 ";

std::string beacon_size(size_t scale) {
  return font_record(6 * scale, std::vector<size_t>(96, 4 * scale), [scale](size_t x, size_t y) {
    const auto code = static_cast<char>(' ' + (x / scale / 4));
    const int skipped = code > 'z' ? 26 : 0;
    const auto glyph =
        static_cast<size_t>((ascii::is_lower(code) ? code - 32 : code - skipped) - ' ');
    const size_t column = x / scale % 4;
    const size_t row = y / scale;
    return row < 5 &&
           (static_cast<unsigned>(kBeaconGlyphs[(6 * glyph) + row] - '0') & (4U >> column)) != 0;
  });
}

File named(File file, std::string name) {
  file.name = std::move(name);
  return file;
}

std::vector<ExampleFile> examples() {
  const File beacon = named(font(kBeacon, {{12, beacon_size(2)}, {24, beacon_size(4)}}), "Beacon");
  const std::string chequers =
      signal_flag([](size_t x, size_t y) { return (x < 32) == (y < 24); }, 0x21);
  const std::string cross =
      signal_flag([](size_t x, size_t y) { return (x + 4) / 8 == 4 || (y + 4) / 8 == 3; }, 0x61);
  const File flags =
      named(photo_album({chequers, cross}, {"Danger ahead", "Watch for signal"}), "Flags");
  const File notes = notepad({"Order wicks\rOil the winch", "Boat due on Friday"});
  const File phrases = named(text_album({font_escape(kRoma, 12) + "Wind light, sea calm.",
                                         font_escape(kRoma, 12, kBold) + "Gale, no landing."},
                                        {"Fair", "Foul"}),
                             "Weather");
  const File old_memo = named(
      geowrite(
          {{0, RulerEscape{.left = 0, .right = 479}.margins_and_tabs() +
                   font_escape(kUniversity, 12) + "Wind the clockwork every two hours." + '\0'}},
          "1.1"),
      "Duties");

  DiskBuilder work(35, "Lighthouse");
  work.add(german_letter());
  work.add(beacon);
  work.add({.name = "Fog Horn",
            .class_name = "Fog Horn    V1.0",
            .is_vlir = false,
            .geos_type = 6,
            .records = {{0, "\x60"}}});
  work.add_plain("DUTIES.CVT", convert(old_memo));
  work.add_plain("STORES", "WICKS,12\rPARAFFIN,40\r", 0x81);
  work.add_to_border(notes);
  DiskBuilder both_sides(70, "SIGNALS");
  both_sides.add(flags);
  DiskBuilder large(80, "ARCHIVE");
  large.add(keepers_log());
  large.add(phrases);

  return {
      {"geos/keepers-log.cvt", "geowrite", convert(keepers_log())},
      {"geos/letter-de.cvt", "geowrite", convert(german_letter())},
      {"geos/duties.cvt", "geowrite", convert(old_memo)},
      {"geos/lighthouse.cvt", "geopaint", convert(painting())},
      {"geos/photo-scrap.cvt", "geos-photo-scrap", convert(photo_scrap(cross))},
      {"geos/text-scrap.cvt", "geos-text-scrap",
       convert(text_scrap(font_escape(kRoma, 12, kItalic) + "All is well."))},
      {"geos/flags.cvt", "geos-photo-album", convert(flags)},
      {"geos/weather.cvt", "geos-text-album", convert(phrases)},
      {"geos/notes.cvt", "geos-notepad", convert(notes)},
      {"geos/beacon.cvt", "geos-font", convert(beacon)},
      {"geos/work.d64", "d64", work.image()},
      {"geos/signals.d71", "d71", both_sides.image()},
      {"geos/archive.d81", "d81", large.image()},
  };
}

}  // namespace
}  // namespace geos

std::vector<ExampleFile> geos_examples() {
  return geos::examples();
}

}  // namespace relicfs::builders
