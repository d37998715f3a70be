#pragma once

// The font, line spacing and ruler blocks. Each reader gives nothing if the data is not valid.

#include <optional>
#include <string_view>

#include "codecs/model/paragraph.h"
#include "codecs/support/byte_reader.h"

namespace relicfs::uniform {

constexpr double kDefaultFontSize = 12;

struct FontSetting {
  // In the file's encoding.
  std::string_view name;
  Font::Family family = Font::Family::kSerif;
  double width = kDefaultFontSize;
  double height = kDefaultFontSize;
  bool bold = false;
  bool italic = false;
};

struct Spacing {
  double leading = 0;
  double before = 0;
  double after = 0;
};

std::optional<FontSetting> read_font(ByteReader reader, std::string_view introducer);
std::optional<Spacing> read_spacing(ByteReader reader, std::string_view introducer);
std::optional<Ruler> read_ruler(ByteReader reader, std::string_view introducer);

}  // namespace relicfs::uniform
