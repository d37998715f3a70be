#pragma once

#include <array>
#include <optional>
#include <vector>

#include "codecs/bravo/appearance.h"
#include "codecs/model/paragraph.h"

namespace relicfs::bravo {

// Turns stored paragraphs into the model's. They come in file order, since tab settings carry on.
class Typesetter {
 public:
  Typesetter(const UserSettings& settings, const Appearance& appearance, bool has_lf_line_ends);

  // For a paragraph that is not shown.
  void take_tabs(const ParagraphLooks& looks);

  // One part, and another after each form feed.
  std::vector<Paragraph> set(const StoredParagraph& stored);

 private:
  static constexpr size_t kStopCount = 15;

  ParagraphLayout layout_of(const StoredParagraph& stored) const;
  Inline tab_of(const StoredParagraph& stored, const CharacterLooks& looks) const;
  void set_span(const StoredParagraph& stored, const Span& span, std::vector<Paragraph>& parts);
  void set_text(std::string_view text, char following, const CharacterLooks& looks,
                Inlines& content);

  const UserSettings& settings_;
  const Appearance& appearance_;
  bool has_lf_line_ends_;
  xerox::CharacterDecoder characters_;
  // None while the stops are in force.
  std::optional<Micas> interval_;
  std::array<std::optional<Micas>, kStopCount> stops_;
};

}  // namespace relicfs::bravo
