#pragma once

#include <map>
#include <string>

#include "codecs/model/image.h"
#include "codecs/model/report.h"
#include "codecs/support/byte_reader.h"
#include "codecs/uniform/sprite/screen_mode.h"

namespace relicfs::uniform {

struct Sprite {
  std::string name;
  PixelSize pixel;
  // Its pixels are the stored colour numbers.
  Image image;
};

// Whether `reader` starts with a sprite's header that agrees with itself.
bool starts_like_sprite(ByteReader reader);

// `reader` holds one sprite, from position zero. A cut sprite gives the rows that are left.
// Throws FormatError.
Sprite read_sprite(ByteReader reader, ImageAllowance& allowance, Report& report);

// The sprites that a drawing can plot. They are owned elsewhere.
class SpriteArea {
 public:
  void define(const Sprite& sprite) { latest_ = by_name_[sprite.name] = &sprite; }

  // A drawing can only ask for a number, so failing that name it gets the latest sprite, or null.
  const Sprite* find(unsigned number) const {
    const auto found = by_name_.find(std::to_string(number));
    return found == by_name_.end() ? latest_ : found->second;
  }

 private:
  std::map<std::string, const Sprite*> by_name_;
  const Sprite* latest_ = nullptr;
};

}  // namespace relicfs::uniform
