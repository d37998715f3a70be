#pragma once

// The text of geoWrite pages and text scraps: ASCII with escapes for fonts, rulers and pictures.

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>

#include "codecs/geos/decoders.h"

namespace relicfs::geos {

constexpr size_t kFirstPictureRecord = 64;
// The margins and tabs with which a V1.1 page opens, and a ruler escape after its code.
constexpr size_t kMarginsAndTabsSize = 20;

constexpr uint8_t kEndOfText = 0x00;
constexpr uint8_t kPictureEscape = 0x10;
constexpr uint8_t kRulerEscape = 0x11;
constexpr uint8_t kStyleEscape = 0x17;

constexpr size_t argument_size(uint8_t code) {
  switch (code) {
    case kPictureEscape:
      return 4;
    case kRulerEscape:
      return 26;
    case kStyleEscape:
      return 3;
    default:
      return 0;
  }
}

std::string_view take_printable(ByteReader& text);

// Appends the words alone, and a line end.
void append_wording(std::string& out, std::string_view styled_text);

ParagraphLayout without_indent(ParagraphLayout layout);

// Turns the records of one file into blocks. Font and ruler carry over from record to record.
class StyledTextReader {
 public:
  static constexpr size_t kMostElements = 250'000;
  static constexpr size_t kMostPicturesPlaced = 4096;

  // `origin` is where position 0 of a ruler lies on a V2.1 page, in dots.
  StyledTextReader(Decoding& decoding, int origin);

  struct Passage {
    Blocks blocks;
    // Whether the last paragraph lacks its end.
    bool is_open = false;
    bool has_page_break = false;
  };

  // A NUL ends the text if `may_end`; elsewhere it is damage, and what follows is still read.
  Passage read(ByteReader text, bool may_end);

  // Back to the system font, without a ruler.
  void reset_looks();
  void read_margins_and_tabs(std::string_view bytes);

  // Its index among the document's pictures, to which it is added if need be.
  std::optional<size_t> picture_in(size_t record_number);

 private:
  bool has_room(uint64_t offset);
  void end_text(ByteReader& text);
  void add_text(std::string_view bytes);
  void end_paragraph();
  void read_escape(ByteReader& text);
  void read_style(ByteReader arguments);
  void read_ruler(ByteReader arguments);
  void place_picture(ByteReader arguments);
  uint32_t font_index(uint16_t font_word);
  Ruler ruler_from(std::string_view margins_and_tabs) const;
  double to_points(unsigned position) const;

  Decoding& decoding_;
  int origin_;
  Shared<TextStyle> style_;
  Shared<ParagraphLayout> layout_;
  Blocks blocks_;
  std::optional<Paragraph> paragraph_;
  std::unordered_map<uint16_t, uint32_t> font_indexes_;
  std::unordered_map<size_t, std::optional<size_t>> picture_indexes_;
  size_t elements_ = 0;
  size_t pictures_placed_ = 0;
  size_t pixels_placed_ = 0;
};

}  // namespace relicfs::geos
