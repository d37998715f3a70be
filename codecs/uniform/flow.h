#pragma once

#include <string_view>
#include <utility>

#include "codecs/model/document.h"

namespace relicfs::uniform {

// Gathers text into paragraphs: those of a page, or of one header or footer.
class Flow {
 public:
  void add_text(const TextStyle& style, std::string_view text);
  void add_tab(const TextStyle& style) { add(Tab{.style = style_.become(style)}); }
  void add(Inline item) { line_.push_back(std::move(item)); }
  // Waits for the end of an open paragraph, so that it does not cut a sentence in two.
  void add_after_paragraph(Block block);
  // `style` gives a blank line its height.
  void end_paragraph(const ParagraphLayout& layout, const TextStyle& style);

  bool in_paragraph() const { return !line_.empty(); }
  // The finished blocks.
  Blocks take() { return std::exchange(blocks_, {}); }

 private:
  Blocks blocks_;
  Inlines line_;
  Blocks waiting_;
  // The last that were used.
  Shared<TextStyle> style_;
  Shared<ParagraphLayout> layout_;
  // A carriage return straight after a block ends the block's line and adds no blank one.
  bool after_block_ = false;
};

}  // namespace relicfs::uniform
