#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "codecs/model/document.h"

namespace relicfs::biloba {

// Reads the marked-up text of blocks, in the document's order: it adds their links, footnotes and
// abbreviations to the document.
class InlineReader {
 public:
  static constexpr size_t kMostElements = 400'000;

  explicit InlineReader(Document& document) : document_(document) {}

  // `text` is from join_line().
  Inlines read(std::string_view text);

  // Blocks, runs and links count. Past the limit, text is left as it was typed.
  void count_element() { ++elements_; }
  bool is_past_limit() const { return elements_ > kMostElements; }

 private:
  class Pass;

  Document& document_;
  std::map<std::string, uint32_t, std::less<>> abbreviations_;
  size_t elements_ = 0;
};

}  // namespace relicfs::biloba
