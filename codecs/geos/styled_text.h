#pragma once

// The text of geoWrite pages and text scraps: ASCII with escapes for fonts, rulers and pictures.

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "codecs/geos/decoders.h"
#include "codecs/geos/text_looks.h"

namespace relicfs::geos {

constexpr size_t kFirstPictureRecord = 64;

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

// Appends the text without its escapes, and a line end. A change of style does not part a word.
void append_wording(std::string& out, std::string_view styled_text);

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
  // For an outline it gives no blocks.
  Passage read(ByteReader text, bool may_end);
  // A header or footer, which an outline has too.
  Blocks read_running_text(ByteReader text);

  // Back to the system font, without a ruler.
  void reset_looks();
  void read_margins_and_tabs(std::string_view bytes);

  // Its index among the document's pictures, to which it is added if need be.
  std::optional<size_t> picture_in(size_t record_number);

 private:
  // A tab, or text in one style.
  struct Piece {
    std::string_view bytes;
    const Shared<TextStyle>* style = nullptr;

    bool is_tab() const { return !bytes.empty() && bytes.front() == '\t'; }
  };

  bool has_room(uint64_t offset);
  void end_text(ByteReader& text);
  void add_text(std::string_view bytes);
  void end_paragraph();
  Inlines content_of_pieces() const;
  void read_escape(ByteReader& text);
  void place_picture(ByteReader arguments);

  Decoding& decoding_;
  TextLooks looks_;
  bool makes_blocks_;
  // Otherwise an outline need not count the elements.
  bool may_pass_limit_;
  const Shared<TextStyle>* style_ = nullptr;
  Shared<ParagraphLayout> layout_;
  Shared<ParagraphLayout> picture_layout_;
  // The open paragraph and passage are gathered here, so that the model's own take no spare room.
  std::vector<Piece> pieces_;
  Shared<ParagraphLayout> paragraph_layout_;
  Blocks blocks_;
  std::unordered_map<size_t, std::optional<size_t>> picture_indexes_;
  size_t elements_ = 0;
  size_t pictures_placed_ = 0;
  size_t pixels_placed_ = 0;
};

}  // namespace relicfs::geos
