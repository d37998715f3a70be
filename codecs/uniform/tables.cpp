#include "codecs/uniform/tables.h"

#include <algorithm>
#include <span>
#include <utility>

namespace relicfs::uniform {
namespace {

struct Grid {
  size_t lines = 0;
  size_t most_tabs = 0;
  bool lines_start_with_tab = false;

  bool is_sheet() const { return lines >= 2 && lines_start_with_tab && most_tabs >= 2; }
  // A lone leading tab is an indent.
  bool is_record() const { return lines == 1 && most_tabs > (lines_start_with_tab ? 1U : 0U); }
};

Grid measure_grid(const Block& block) {
  const auto* paragraph = std::get_if<Paragraph>(&block.value);
  if (paragraph == nullptr) {
    return {};
  }
  Grid grid{.lines_start_with_tab = true};
  size_t tabs = 0;
  bool at_line_start = true;
  for (const Inline& item : paragraph->content) {
    const bool is_tab = std::holds_alternative<Tab>(item);
    if (at_line_start) {
      ++grid.lines;
      grid.lines_start_with_tab = grid.lines_start_with_tab && is_tab;
      tabs = 0;
    }
    tabs += is_tab ? 1 : 0;
    grid.most_tabs = std::max(grid.most_tabs, tabs);
    at_line_start = std::holds_alternative<LineBreak>(item);
  }
  return grid;
}

struct TableExtent {
  // Zero if no table starts here.
  size_t paragraphs = 0;
  size_t rows = 0;
  size_t columns = 0;
  bool drops_leading_tab = false;
};

TableExtent find_table(std::span<const Block> blocks, bool rows_may_be_paragraphs) {
  const Grid first = measure_grid(blocks.front());
  if (first.is_sheet()) {
    return {1, first.lines, first.most_tabs, true};
  }
  if (!first.is_record()) {
    return {};
  }
  const bool split_sheet = rows_may_be_paragraphs && first.lines_start_with_tab;
  size_t count = 1;
  size_t most_tabs = first.most_tabs;
  for (; count < blocks.size(); ++count) {
    const Grid next = measure_grid(blocks[count]);
    if (split_sheet ? next.lines != 1 || !next.lines_start_with_tab
                    : !next.is_record() || next.most_tabs != first.most_tabs) {
      break;
    }
    most_tabs = std::max(most_tabs, next.most_tabs);
  }
  return {count < 2 ? 0 : count, count, most_tabs + (split_sheet ? 0 : 1), split_sheet};
}

void add_rows(Table& table, Inlines content, const TableExtent& extent) {
  bool at_line_start = true;
  size_t column = 0;
  for (Inline& item : content) {
    if (std::exchange(at_line_start, false)) {
      table.rows.emplace_back(extent.columns);
      column = 0;
      if (extent.drops_leading_tab) {
        continue;
      }
    }
    if (std::holds_alternative<LineBreak>(item)) {
      at_line_start = true;
    } else if (std::holds_alternative<Tab>(item)) {
      ++column;
    } else {
      table.rows.back()[column].push_back(std::move(item));
    }
  }
}

}  // namespace

bool TableFinder::admit(size_t rows, size_t columns) {
  if (tables_left_ == 0 || rows * columns > cells_left_) {
    passed_limit_ = true;
    return false;
  }
  --tables_left_;
  cells_left_ -= rows * columns;
  return true;
}

void TableFinder::convert(Blocks& blocks) {
  size_t kept = 0;
  for (std::span<Block> rest = blocks; !rest.empty();) {
    const TableExtent extent = find_table(rest, rows_may_be_paragraphs_);
    const std::span<Block> taken = rest.first(std::max<size_t>(extent.paragraphs, 1));
    rest = rest.subspan(taken.size());
    if (extent.paragraphs > 0 && admit(extent.rows, extent.columns)) {
      Table table;
      for (Block& block : taken) {
        add_rows(table, std::move(std::get<Paragraph>(block.value).content), extent);
      }
      blocks[kept++].value = std::move(table);
      continue;
    }
    for (Block& block : taken) {
      if (Block& place = blocks[kept++]; &place != &block) {
        place = std::move(block);
      }
    }
  }
  blocks.resize(kept);
}

}  // namespace relicfs::uniform
