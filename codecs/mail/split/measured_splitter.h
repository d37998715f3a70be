#pragma once

#include <cstdint>
#include <optional>

#include "codecs/mail/index/indexer.h"

namespace relicfs::mail {

// Splits a file whose messages state their lengths. Copying has changed many files' line ends, and
// some lengths are simply wrong. So messages are found by the marks that begin them, and a length
// only decides between such marks.
class MeasuredSplitter {
 public:
  explicit MeasuredSplitter(Indexer& index)
      : index_(index), window_(index.window()), search_left_(window_.size() * 2) {}
  virtual ~MeasuredSplitter() = default;

  void split();

 protected:
  // What may begin a message, or the end of the file.
  struct Mark {
    uint64_t start = 0;
    uint64_t body = 0;
    uint64_t counted_from = 0;
    uint64_t length = 0;
    // What each line end may add to the stated length, beyond its size in this copy.
    int line_end_correction = 0;
    // It is believed even if no length leads to it.
    bool is_certain = true;
  };

  // The first at or after `from`.
  virtual std::optional<Mark> find_mark(Window& window, uint64_t from) = 0;

 private:
  Mark next_mark(uint64_t from);
  Mark next_certain_mark(Mark mark);
  std::optional<Mark> mark_at_length(const Mark& message, Mark next);
  void warn_of_length(const Mark& message, const Mark& next);

  Indexer& index_;
  Window& window_;
  // Bounds the looking ahead, which a file of wrong lengths would make quadratic.
  uint64_t search_left_;
};

}  // namespace relicfs::mail
