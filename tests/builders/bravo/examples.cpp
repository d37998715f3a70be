#include "tests/builders/examples.h"

#include "tests/builders/bravo/bravo_builder.h"

namespace relicfs::builders {
namespace {

enum BravoFont {
  kSmallTimes = 1,
  kMathFont = 3,
  kGreekFont = 4,
  kLargeTimes = 5,
  kGacha = 8,
  kTitleFont = 9
};

std::string memo_fields(const std::string& label, const std::string& value,
                        const std::string& second_label, const std::string& second_value) {
  return bravo_paragraph("l4800d2999e8(0,4800)(1,12000)(2,14000)", {{label, "", kSmallTimes},
                                                                    {"\t", "", 0, 1},
                                                                    {value},
                                                                    {"\t", "", 0, 2},
                                                                    {second_label, "", kSmallTimes},
                                                                    {"\t", "", 0, 3},
                                                                    {second_value}});
}

std::string memo_item(const std::string& text) {
  return bravo_paragraph("l4269d3634e4j(635)", {{"\x0F", "g", kMathFont}, {'\t' + text}});
}

std::string memo_row(const std::string& cells, const std::string& flags = "") {
  return bravo_paragraph("l4269e2(0,9000)(1,12000)(2,15000)", {{cells, flags}});
}

}  // namespace

std::string bravo_memo() {
  return bravo_paragraph("q(635)", {{"Page Numbers: Yes  X: 527  Y: 10.5\"\rHeading:"}}) +
         bravo_paragraph("y756q", {{"Roof garden", "i"}}) +
         bravo_paragraph("c", {{"Memorandum", "b", kTitleFont}}) + bravo_paragraph("", {}) +
         memo_fields("To", "All gardeners", "Date", "May 4, 1979") +
         memo_fields("From", "Alice", "Location", "Third floor") +
         memo_fields("Subject", "Tomatoes on the roof", "File", "Garden.memo") +
         bravo_paragraph(
             "e24j", {{"The machine room gives off enough warm air to ripen tomatoes a "},
                      {"full month", "b"},
                      {" early. We have therefore laid out twelve beds, of 2 m"},
                      {"2", "", kSmallTimes, 0, 4},
                      {" each, beside the vent\x13where, as Bob puts it, \x07nothing else wants to "
                       "live'. Please read the rules below ",
                       "g"},
                      {"before", "i"},
                      {" you plant anything."}}) +
         bravo_paragraph("e16k60", {{"Rules", "b", kLargeTimes}}) +
         memo_item(
             "Water in the morning. The hose reaches every bed if it is first led round the "
             "north side of the stairwell, and not through it.") +
         memo_item("Keep soil away from the disk packs.") +
         bravo_paragraph("e16k60", {{"Last year's harvest", "b", kLargeTimes}}) +
         memo_row("Crop\tBeds\tPounds\tFirst picked", "u") + memo_row("Tomatoes\t6\t212\tJune 9") +
         memo_row("Runner beans\t4\t75\tJuly 1") + memo_row("Basil\t2\t8\tMay 20") +
         bravo_paragraph("e12", {{"\f"}, {"Appendix", "b", kLargeTimes}}) +
         bravo_paragraph("e8", {{"A round bed needs "},
                                {"p", "", kGreekFont},
                                {"r", "i"},
                                {"2", "", kSmallTimes, 0, 4},
                                {"h", "i"},
                                {" of soil, and H"},
                                {"2", "", kSmallTimes, 0, -3},
                                {"O from the caf\x0B"
                                 "e. Label it ",
                                 "g"},
                                {"red", "b", 0, 9},
                                {", "},
                                {"green", "b", 0, 4},
                                {" or "},
                                {"yellow", "u", 0, 14},
                                {"."}});
}

std::string bravo_program() {
  return bravo_paragraph("(1270)", {{"-- Sprinkler.mesa: waters each dry bed\r\r", "i", kGacha},
                                    {"Water", "b", kGacha},
                                    {": PROCEDURE =\r\tBEGIN\r\tFOR bed IN [1..12] DO\r"
                                     "\t\tvalve[bed] _ sensor[bed]^ < dry;\r\tENDLOOP;\r\tEND;",
                                     "", kGacha}});
}

std::vector<ExampleFile> bravo_examples() {
  return {
      {"alto/Garden.memo!2", "bravo", bravo_memo()},
      {"alto/Sprinkler.mesa", "bravo", bravo_program()},
      {"alto/Seeds.bravo", "bravo", "Seeds to order\r\r\ttomato\r\trunner bean\r\tbasil\r"},
  };
}

}  // namespace relicfs::builders
