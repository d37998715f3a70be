#include "codecs/uniform/flow.h"

#include <algorithm>
#include <iterator>

namespace relicfs::uniform {

void Flow::add_text(const TextStyle& style, std::string_view text) {
  if (text.empty()) {
    return;
  }
  Run* last = line_.empty() ? nullptr : std::get_if<Run>(&line_.back());
  if (last != nullptr && last->style == style) {
    last->text += text;
  } else {
    line_.emplace_back(Run{style_.become(style), std::string(text)});
  }
}

void Flow::add_after_paragraph(Block block) {
  (in_paragraph() ? waiting_ : blocks_).push_back(std::move(block));
  after_block_ = true;
}

void Flow::end_paragraph(const ParagraphLayout& layout, const TextStyle& style) {
  if (std::exchange(after_block_, false) && !in_paragraph()) {
    return;
  }
  if (!in_paragraph()) {
    line_.emplace_back(Run{.style = style_.become(style)});
  }
  blocks_.push_back(
      {Paragraph{.layout = layout_.become(layout), .content = std::exchange(line_, {})}});
  std::ranges::move(waiting_, std::back_inserter(blocks_));
  waiting_.clear();
}

}  // namespace relicfs::uniform
