#pragma once

// Spreadsheets and databases carry no label, so they are known by their tabs.

#include <cstddef>

#include "codecs/model/document.h"

namespace relicfs::uniform {

class TableFinder {
 public:
  // Where line ends were converted, a sheet's rows have become paragraphs of their own.
  explicit TableFinder(bool rows_may_be_paragraphs)
      : rows_may_be_paragraphs_(rows_may_be_paragraphs) {}

  // Turns the paragraphs that are sheets or records into tables. Past a limit they stay text.
  void convert(Blocks& blocks);

  bool passed_limit() const { return passed_limit_; }

  static constexpr size_t kMostCells = 1'000'000;
  static constexpr size_t kMostTables = 10'000;

 private:
  bool admit(size_t rows, size_t columns);

  bool rows_may_be_paragraphs_;
  size_t cells_left_ = kMostCells;
  size_t tables_left_ = kMostTables;
  bool passed_limit_ = false;
};

}  // namespace relicfs::uniform
