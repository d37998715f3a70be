#include "codecs/geos/print/sheets.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "codecs/geos/print/print_load.h"

namespace relicfs::geos {
namespace {

uint64_t dots_of(const Line& line) {
  if (line.strip) {
    return static_cast<uint64_t>(line.strip->width) * static_cast<uint64_t>(line.height);
  }
  uint64_t dots = 0;
  for (const Item& item : line.items) {
    if (item.is_drawn()) {
      const int area =
          (item.look.advance(item.code) + item.look.slant(0)) * item.look.cell_height();
      dots += static_cast<uint64_t>(area);
    }
  }
  return dots;
}

// The lines of one page, from its top.
class PageLines {
 public:
  // Starts at `top`, or so much lower that it does not run into what is there.
  void append(std::vector<Line> lines, int top) {
    const auto first_seen = std::ranges::find_if_not(lines, &Line::is_blank);
    if (first_seen != lines.end()) {
      top = std::max(top, seen_bottom_ - first_seen->top);
    }
    for (Line& line : lines) {
      line.top += top;
      seen_bottom_ = line.is_blank() ? seen_bottom_ : line.bottom();
      lines_.push_back(line);
    }
  }

  // Text that passes the end of the page lengthens it. Blank lines do not.
  int height(int stored) const { return std::max(stored, seen_bottom_); }
  const std::vector<Line>& lines() const { return lines_; }

 private:
  std::vector<Line> lines_;
  int seen_bottom_ = 0;
};

class Composer {
 public:
  Composer(const Manuscript& manuscript, const Typefaces& typefaces, const SheetReceiver& receive)
      : manuscript_(manuscript),
        typefaces_(typefaces),
        receive_(receive),
        text_reader_(manuscript, typefaces) {}

  // False if a limit was passed.
  bool add_page(size_t index) {
    const PageSetup& setup = manuscript_.setup;
    const bool has_running_text = index > 0 || !setup.has_title_page;
    const auto running_items = [&](const Passage& passage) {
      return has_running_text
                 ? ItemReader(manuscript_, typefaces_).read(passage, setup.first_number + index)
                 : std::vector<Item>{};
    };
    std::vector<Item> header = running_items(manuscript_.header);
    std::vector<Item> text = text_reader_.read(manuscript_.pages[index]);
    std::vector<Item> footer = running_items(manuscript_.footer);

    PageLines page;
    page.append(lines_of(header, false), 0);
    page.append(lines_of(text, !header.empty()), has_running_text ? setup.header_height : 0);
    page.append(lines_of(footer, false), std::max(0, setup.height - setup.footer_height));
    const bool is_whole = add_sheets(page.lines(), page.height(setup.height));
    load_.characters += header.size() + text.size() + footer.size();
    return is_whole && !has_unset_lines_ && load_.is_within_limits();
  }

 private:
  std::vector<Line> lines_of(std::vector<Item>& items, bool is_below_header) {
    std::vector<Line> lines = break_into_lines(items, manuscript_, is_below_header);
    has_unset_lines_ |=
        !lines.empty() && std::cmp_greater(lines.back().bottom(), PrintLoad::kMostRows);
    return lines;
  }

  // A page that is too long for one sheet goes on to the next.
  bool add_sheets(std::span<const Line> lines, int page_height) {
    PrintLoad load = load_;
    std::vector<Line> sheet;
    int sheet_top = 0;
    for (Line line : lines) {
      if (line.bottom() > page_height) {
        continue;
      }
      load.characters += line.items.size();
      load.rows = load_.rows + static_cast<uint64_t>(line.bottom());
      load.dots += dots_of(line);
      if (!load.is_within_limits()) {
        receive_(sheet, std::clamp(line.top - sheet_top, manuscript_.setup.height, kLongestSheet));
        return false;
      }
      if (line.bottom() - sheet_top > kLongestSheet) {
        receive_(sheet, std::clamp(line.top - sheet_top, 1, kLongestSheet));
        sheet.clear();
        sheet_top = line.top;
      }
      line.top -= sheet_top;
      sheet.push_back(line);
    }
    receive_(sheet, std::clamp(page_height - sheet_top, 1, kLongestSheet));
    load_.rows += static_cast<uint64_t>(page_height);
    load_.dots = load.dots;
    return true;
  }

  const Manuscript& manuscript_;
  const Typefaces& typefaces_;
  const SheetReceiver& receive_;
  ItemReader text_reader_;
  PrintLoad load_;
  bool has_unset_lines_ = false;
};

}  // namespace

Report compose_sheets(const Manuscript& manuscript, const Typefaces& typefaces,
                      const SheetReceiver& receive) {
  Report report;
  Composer composer(manuscript, typefaces, receive);
  for (size_t index = 0; index < manuscript.pages.size(); ++index) {
    if (!composer.add_page(index)) {
      report.lose(manuscript.pages[index].offset,
                  fmt::format("the printed pages end in page {}, at the limit of {} characters, {} "
                              "rows or {} dots",
                              index + 1, PrintLoad::kMostCharacters, PrintLoad::kMostRows,
                              PrintLoad::kMostDots));
      break;
    }
  }
  return report;
}

}  // namespace relicfs::geos
