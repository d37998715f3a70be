#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "codecs/model/letter.h"

namespace relicfs::index {

// A mailbox's messages as the rows of one list: threads by the date of their first message, and
// each message followed by its replies, by date too. One without a date follows the one before it
// in the file.
class Threads {
 public:
  struct Row {
    uint32_t message = 0;
    // Of the first in a thread, the message itself.
    uint32_t parent = 0;
    uint32_t depth = 0;
    // The rows of its thread.
    uint32_t thread_begin = 0;
    uint32_t thread_end = 0;
  };
  // The first thread that began in a year.
  struct Year {
    int number = 0;
    uint32_t row = 0;
  };

  static constexpr size_t kBytesPerMessage = sizeof(Row) + sizeof(uint32_t);

  explicit Threads(std::span<const ThreadClues> messages);

  const std::vector<Row>& rows() const { return rows_; }
  uint32_t row_of(size_t message) const { return row_of_.at(message); }
  size_t count() const { return count_; }
  const std::vector<Year>& years() const { return years_; }

 private:
  void end_thread(size_t begin, const ThreadClues& first);

  std::vector<Row> rows_;
  std::vector<uint32_t> row_of_;
  size_t count_ = 0;
  std::vector<Year> years_;
};

}  // namespace relicfs::index
