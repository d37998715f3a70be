#pragma once

// The blocks that are not text: pictures, frames and payloads.

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "codecs/format.h"
#include "codecs/uniform/tokens.h"
#include "codecs/uniform/vdu/drawing.h"
#include "codecs/uniform/videotex/display.h"

namespace relicfs::uniform {

// What a block puts on the page.
struct Attachment {
  std::optional<PictureUse> picture;
  Blocks blocks;
  // How much one showing adds to a rendered document, in pixels.
  size_t weight = 0;
};

class Attachments {
 public:
  static constexpr size_t kMostBlocks = 10'000;
  static constexpr size_t kMostScreens = 5'000;
  // Two bytes of a CEPT stream can write 63 cells.
  static constexpr size_t kMostCeptBytes = size_t{2} << 20U;

  Attachments(std::string_view introducer, Document& document, Report& report)
      : introducer_(introducer), document_(document), report_(report) {}

  // Decodes a block once, however often a macro repeats it. A bad block shows nothing.
  const Attachment& use(const Token& block);

  // Adds the sprites that only drawings use, and what there is to say in info.json.
  void finish(Metadata& metadata);

 private:
  void decode(const Token& block, Attachment& shown);
  void add_sprite(const Token& block, Attachment& shown);
  void add_drawing(const Token& block, Attachment& shown);
  void add_picture(Picture picture, NumberPair os_units, NumberPair scale, Attachment& shown);
  void add_videotex(const Token& block, Attachment& shown);
  void add_cept(char kind, ByteReader stream, Attachment& shown);
  void count_screen(uint64_t offset, Attachment& shown);
  void add_frame(const Screen& screen, bool painted, uint64_t offset, Attachment& shown);
  void add_postscript(const Token& block, Attachment& shown);
  void add_application_data(const Token& block, Attachment& shown);
  void add_payload(Payload payload, Attachment& shown);

  std::string_view introducer_;
  Document& document_;
  Report& report_;
  ImageAllowance pixels_;
  bool out_of_frame_pixels_ = false;
  size_t screens_ = 0;
  size_t cept_bytes_left_ = kMostCeptBytes;
  DrawingWork work_;
  // By the block's offset, as are the hidden sprites.
  std::map<uint32_t, Attachment> decoded_;
  std::map<uint32_t, Sprite> hidden_sprites_;
  SpriteArea sprite_area_;
  std::set<std::string> applications_;
  Metadata::List drawing_text_;
};

}  // namespace relicfs::uniform
