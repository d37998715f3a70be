#include "tests/builders/examples.h"

#include <string>
#include <vector>

#include "tests/builders/press/press_builder.h"

namespace relicfs::builders {
namespace {

using press::real;
using press::words;

enum ExampleFont { kBody, kHeading, kCaption, kTurned, kMath };

press::Entity planting_notes() {
  press::Entity notes;
  notes.font(kHeading).at(3000, 24500).text("Plan of the roof garden");
  notes.at(3000, 24200).rule(15500, 40).font(kBody);
  notes.at(3000, 23200).text("The three beds face south. Beans go in the first, marigolds in the");
  notes.text(" second and lavender in");
  notes.at(3000, 22750).text("the third. Each bed needs 4 ").font(kMath).text("X");
  notes.font(kBody).text(" 2 feet of \x14ne soil, and water on Mondays and Fridays.");
  return notes;
}

press::Entity drawing_of_beds() {
  press::Entity beds{.origin_x = 4000, .origin_y = 16500};
  int left = 0;
  for (const auto& [hue, name] : {std::pair(80, "Beans"), {25, "Marigolds"}, {180, "Lavender"}}) {
    beds.colour(hue, 150, 230).at(left, 0).rule(3200, 4800);
    beds.colour(0, 0, 0).font(kCaption).at(left, -500).text(name);
    left += 3600;
  }
  beds.font(kTurned).at(-300, 1500).text("Four feet");
  beds.colour(135, 160, 240)
      .object(words({0, 11200, 2400}) + words({2}) + real(0) + real(5400) + real(7500) +
              real(-5400) + real(-5000) + real(0) + words({2}) + real(0) + real(-5400) +
              real(-7500) + real(5400) + real(5000) + real(0));
  return beds.colour(0, 0, 0).font(kCaption).at(12050, 2300).text("Pond");
}

press::Entity pictures_of_shade() {
  constexpr int kSide = 32;
  std::string lattice;
  std::string greys;
  for (int y = 0; y < kSide; ++y) {
    const int row = 0x0101 << (y % 8) | 0x8080 >> (y % 8);
    lattice += words({row, row});
    for (int x = 0; x < kSide; ++x) {
      greys += static_cast<char>(255 - (4 * (x + y)));
    }
  }
  const std::string size = words({2, 5000, 5000});
  press::Entity pictures;
  pictures.font(kHeading).at(3000, 24500).text("The trellis and its shade");
  pictures.at(3000, 18500).dots(press::picture(0, kSide, kSide, lattice, size));
  return pictures.at(9000, 18500).dots(press::picture(8, kSide, kSide, greys, size));
}

}  // namespace

std::vector<ExampleFile> press_examples() {
  const press::File plan{.fonts = {{"TIMESROMAN", 10},
                                   {"HELVETICA", 18, 2},
                                   {"HELVETICA", 8},
                                   {"HELVETICA", 8, 0, 5400},
                                   {"MATH", 10}},
                         .pages = {{planting_notes(), drawing_of_beds()}, {pictures_of_shade()}},
                         .name = "GardenPlan.press",
                         .creator = "Gardener",
                         .date_text = "May 4, 1979  10:00 AM"};
  return {{"alto/GardenPlan.press", "press", plan.bytes()}};
}

}  // namespace relicfs::builders
