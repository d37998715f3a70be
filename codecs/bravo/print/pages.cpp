#include "codecs/bravo/print/pages.h"

#include <fmt/format.h>

#include <array>
#include <optional>
#include <string>
#include <utility>

#include "codecs/bravo/print/galley.h"
#include "codecs/bravo/print/inker.h"
#include "codecs/support/ascii.h"

namespace relicfs::bravo {
namespace {

std::string numeral(int32_t number, PageNumbers::Numerals numerals) {
  constexpr int32_t kLargestRoman = 3999;
  constexpr auto kRomanDigits = std::to_array<std::pair<int32_t, std::string_view>>({
      {1000, "M"},
      {900, "CM"},
      {500, "D"},
      {400, "CD"},
      {100, "C"},
      {90, "XC"},
      {50, "L"},
      {40, "XL"},
      {10, "X"},
      {9, "IX"},
      {5, "V"},
      {4, "IV"},
      {1, "I"},
  });
  if (numerals == PageNumbers::Numerals::kArabic || number < 1 || number > kLargestRoman) {
    return std::to_string(number);
  }
  std::string text;
  for (const auto& [value, digits] : kRomanDigits) {
    for (; number >= value; number -= value) {
      text += digits;
    }
  }
  return numerals == PageNumbers::Numerals::kRoman ? ascii::lowered(text) : text;
}

class PagePrinter {
 public:
  PagePrinter(const Manuscript& manuscript, const xerox::WidthsFile& widths)
      : manuscript_(manuscript),
        setup_(read_page_setup(manuscript)),
        fonts_(manuscript, widths),
        inker_(manuscript.appearance, fonts_),
        odd_head_(head_at(setup_.heads.odd)),
        even_head_(head_at(setup_.heads.even)),
        line_number_(setup_.line_numbers.first) {}

  Printout print() && {
    start_page();
    bool is_whole = true;
    place_body(manuscript_, setup_, fonts_, [&](const PlacedLine& placed) {
      is_whole = print_line(placed);
      return is_whole;
    });
    is_whole &= !inker_.is_full();
    Printout printout = std::move(inker_).finish();
    if (!is_whole) {
      printout.report.lose(0,
                           fmt::format("the printed pages pass a limit, so they stop on page {}; "
                                       "the text and the HTML are whole",
                                       printout.sheets.size()));
    }
    return printout;
  }

 private:
  std::optional<SetHead> head_at(std::optional<size_t> index) {
    return index ? std::optional(set_running_head(manuscript_, *index, fonts_)) : std::nullopt;
  }

  int32_t page_number() const {
    return setup_.page_numbers.first + static_cast<int32_t>(inker_.sheets()) - 1;
  }
  bool is_odd_page() const { return page_number() % 2 != 0; }
  int32_t binding_shift() const { return is_odd_page() ? setup_.binding : -setup_.binding; }

  // Returns whether there was room for it.
  bool print_line(const PlacedLine& placed) {
    if (inker_.is_full() || placed.page == Printout::kMostSheets) {
      return false;
    }
    if (placed.page == inker_.sheets()) {
      start_page();
    }
    const int32_t shift = binding_shift() + (placed.column * setup_.column_pitch());
    print_line_number(shift, placed.baseline);
    inker_.draw_line(*placed.set, *placed.line, shift, placed.baseline);
    return true;
  }

  void start_page() {
    inker_.start_sheet();
    const bool is_first = inker_.sheets() == 1;
    const std::optional<SetHead>& head = is_odd_page() ? odd_head_ : even_head_;
    if (head && (!is_first || setup_.heads.on_first_page)) {
      for (size_t line = 0; line < head->baselines.size(); ++line) {
        inker_.draw_line(head->set, head->set.lines[line], binding_shift(), head->baselines[line]);
      }
    }
    if (setup_.page_numbers.shown && (!is_first || setup_.page_numbers.on_first_page)) {
      print_page_number(head ? *head->set.sorts.front().looks : CharacterLooks());
    }
    if (setup_.line_numbers.restart_on_each_page) {
      line_number_ = setup_.line_numbers.first;
    }
  }

  void print_page_number(CharacterLooks looks) {
    const PageNumbers& numbers = setup_.page_numbers;
    looks.offset = 0;
    const bool is_mirrored = setup_.is_two_sided && !is_odd_page();
    const int32_t x = is_mirrored ? kPaperWidthInMicas - numbers.right : numbers.right;
    inker_.draw_number(numeral(page_number(), numbers.numerals), looks,
                       is_mirrored ? Inker::Anchor::kLeft : Inker::Anchor::kRight,
                       x + binding_shift(), numbers.top - 1 - fonts_.reach_of(looks).above);
  }

  void print_line_number(int32_t shift, int32_t baseline) {
    constexpr int32_t kGapBeforeEdge = 381;
    if (setup_.line_numbers.shown && line_number_ % setup_.line_numbers.modulus == 0) {
      inker_.draw_number(std::to_string(line_number_), {}, Inker::Anchor::kRight,
                         setup_.edge - kGapBeforeEdge + shift, baseline);
    }
    ++line_number_;
  }

  const Manuscript& manuscript_;
  PageSetup setup_;
  FontCase fonts_;
  Inker inker_;
  std::optional<SetHead> odd_head_;
  std::optional<SetHead> even_head_;
  int32_t line_number_;
};

}  // namespace

Printout print_pages(const Manuscript& manuscript, const xerox::WidthsFile& widths) {
  return PagePrinter(manuscript, widths).print();
}

}  // namespace relicfs::bravo
