#include "tests/builders/examples.h"

namespace relicfs::builders {
namespace {

constexpr const char* kBreadGuide = R"stx(# A line like this one is a comment.
Baking Bread
  A good loaf needs *four things* and /a little patience/. Weigh them
  all, and ~guess~ _measure_ the water^(Flours differ, so hold a
  spoonful back.) with care.

  What you need
    - flour
      o 400 g of white
      o 100 g of rye, if you like a darker
        and closer crumb
    - water, salt and yeast

  Method
    The DDT ((desired dough temperature)) is 25 °C. Warm the water until
    the dough reaches the DDT --- no further^[loaves].

    1. Mix, then rest for half an hour.
    1. Fold three times.
    1. Set the oven to ''230 FAN'' and bake.

    The whole day fits on a card, which is best kept well
    away from the dough:

      #A baking day
      09:00  mix
      12:30  shape
      14:00  bake

    .
      #mode:image
      #The finished loaf
      loaf.svg

  ---

  Words
    Crumb -- the inside of a loaf
    Proof -- the last rise before baking

    "Never cut it while it sings." -- A baker's saying

    See also [the /starter/ notes]>>starter.stx and
    [a mill]>>https://example.org/mill. A \* marks a favourite.
#ignore
  A chapter on buns is still to be written.
#end
#preserve
hydration = water / flour
#end
)stx";

constexpr const char* kStarterNotes =
    "Keeping a Starter\r\n"
    "\tFeed it daily, and it will be ready for\r\n"
    "\t[baking]>>bread.stx within a week.\r\n";

constexpr const char* kLoafDrawing =
    R"(<svg xmlns="http://www.w3.org/2000/svg" width="240" height="110">)"
    R"(<path d="M15 100C0 0 240 0 225 100z" fill="#c98a45"/>)"
    R"(<path d="M70 70l20-28m20 28l20-28m20 28l20-28" stroke="#f6e3bf" stroke-width="7"/></svg>)"
    "\n";

}  // namespace

std::vector<ExampleFile> biloba_examples() {
  return {{"biloba/bread.stx", "biloba", kBreadGuide},
          {"biloba/starter.stx", "biloba", kStarterNotes},
          {"biloba/loaf.svg", "", kLoafDrawing}};
}

}  // namespace relicfs::builders
