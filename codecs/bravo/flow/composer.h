#pragma once

#include <cstdint>
#include <vector>

#include "codecs/bravo/flow/placing.h"
#include "codecs/bravo/ruler.h"
#include "codecs/model/paragraph.h"

namespace relicfs::bravo {

// Turns stored paragraphs into the model's. They come in file order, since tab settings carry on.
class Composer {
 public:
  Composer(const Manuscript& manuscript, FontCase& fonts)
      : manuscript_(manuscript), fonts_(fonts), tabs_(manuscript.settings) {}

  // For a paragraph that is not shown.
  void take_tabs(const ParagraphLooks& looks) { tabs_.take(looks); }

  // One part, and another after each form feed.
  std::vector<Paragraph> compose(const StoredParagraph& stored, const Placing& placing = {});

 private:
  ParagraphLayout layout_of(const StoredParagraph& stored, const Placing& placing) const;
  Shared<TextStyle> shared(const TextStyle& style);
  void find_tab_ends(const StoredParagraph& stored);
  Inline next_tab(const StoredParagraph& stored, const CharacterLooks& looks);
  void add_span(const StoredParagraph& stored, const Span& span, std::vector<Paragraph>& parts);
  void add_text(std::string_view text, char following, const CharacterLooks& looks,
                Inlines& content);

  const Manuscript& manuscript_;
  FontCase& fonts_;
  TabSettings tabs_;
  xerox::CharacterDecoder characters_;
  // Where the paragraph's remaining tabs led on paper, the next one last.
  std::vector<int32_t> tab_ends_;
  Shared<ParagraphLayout> last_layout_;
  std::vector<Shared<TextStyle>> styles_;
};

}  // namespace relicfs::bravo
