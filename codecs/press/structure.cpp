#include "codecs/press/structure.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>

#include "codecs/support/errors.h"
#include "codecs/support/utf8.h"

namespace relicfs::press {
namespace {

constexpr size_t kWordSize = 2;
constexpr size_t kTrailerSize = 24;
constexpr size_t kFamilyRoom = 20;
// In place of the last byte and the family's name.
constexpr std::string_view kOutlineMark("\xFF\0\0", 3);

std::string read_family(ByteReader& entry, Report& report) {
  const uint64_t offset = entry.file_offset();
  const std::string_view field = entry.take(kFamilyRoom);
  const size_t length = static_cast<uint8_t>(field[0]);
  const std::string_view stored = field.substr(1, length);
  const std::string_view name = stored.substr(0, stored.find('\0'));
  if (name.size() != length) {
    report.warn(offset, "a font's name is damaged, so its size and widths may be wrong too");
  }
  return name.empty() ? "?" : utf8::repaired(name);
}

FontEntry read_font_entry(ByteReader entry, Report& report) {
  FontEntry font{.offset = entry.file_offset()};
  font.set = entry.u8();
  font.number = entry.u8();
  font.first = font.last = font.source = entry.u8();
  if (entry.consume(kOutlineMark)) {
    return font;
  }
  font.last = entry.u8();
  font.family = read_family(entry, report);
  font.face = entry.u8();
  font.source = entry.u8();
  font.size = static_cast<int16_t>(entry.u16be());
  font.rotation = static_cast<int16_t>(entry.u16be());
  return font;
}

void read_font_part(ByteReader part, Structure& structure) {
  while (!part.at_end()) {
    const uint64_t offset = part.file_offset();
    const size_t words = part.u16be();
    if (words == 0) {
      return;
    }
    if (structure.fonts.size() == Structure::kMostFonts) {
      throw FormatError(offset,
                        fmt::format("it passes the limit of {} fonts", Structure::kMostFonts));
    }
    structure.fonts.push_back(
        read_font_entry(part.section((words - 1) * kWordSize), structure.report));
  }
}

// `before` is the page up to the entity's end.
Entity read_entity(std::string_view before, size_t length, uint64_t origin) {
  const size_t start = before.size() - length;
  ByteReader bytes(before.substr(start), origin + start);
  const ByteReader commands = bytes.section(length - kTrailerSize);
  bytes.skip(1);
  const uint8_t font_set = bytes.u8();
  // An entity that shows nothing may point anywhere.
  const size_t data_start = std::min<size_t>(bytes.u32be(), start);
  bytes.skip(4);
  const auto x = static_cast<int16_t>(bytes.u16be());
  const auto y = static_cast<int16_t>(bytes.u16be());
  return {commands, ByteReader(before.substr(data_start, start - data_start), origin + data_start),
          font_set, x, y};
}

// Each entity ends in its length, so they are found from the last to the first.
std::vector<Entity> read_entities(const ByteReader& page, size_t number, Report& report) {
  std::vector<Entity> entities;
  std::string_view before = page.rest();
  while (!before.empty()) {
    const size_t last_word = before.size() - kWordSize;
    const size_t length = ByteReader(before.substr(last_word)).u16be() * kWordSize;
    if (length == 0) {
      break;
    }
    if (length < kTrailerSize || length > before.size()) {
      report.lose(page.file_offset() + last_word,
                  fmt::format("page {}: an entity's length is impossible, so {}", number,
                              entities.empty() ? "the page is left blank"
                                               : "those before it are not shown"));
      break;
    }
    entities.push_back(read_entity(before, length, page.file_offset()));
    before.remove_suffix(length);
  }
  // Zeros in place of a page's end look like the start of its list.
  if (entities.empty() && before.ends_with(std::string_view("\0\0", 2)) &&
      before.find_first_not_of('\0') != std::string_view::npos) {
    report.lose(page.file_offset(),
                fmt::format("page {} has data but no entities, and is left blank", number));
  }
  std::ranges::reverse(entities);
  return entities;
}

}  // namespace

Structure read_structure(std::string_view file) {
  Structure structure;
  structure.directory = read_directory(file, structure.report);
  for (const ByteReader& part : structure.directory.font_parts) {
    try {
      read_font_part(part, structure);
    } catch (const FormatError& error) {
      structure.report.warn(error.offset(), fmt::format("the font directory: {}", error.what()));
    }
  }
  // Sound parts do not overlap. Those of a damaged file may all be the same.
  size_t room = 2 * file.size();
  for (const ByteReader& page : structure.directory.pages) {
    if (page.remaining() > room) {
      structure.report.lose(page.file_offset(),
                            fmt::format("the pages overlap, and those from {} on are not shown",
                                        structure.pages.size() + 1));
      break;
    }
    room -= page.remaining();
    structure.pages.push_back(read_entities(page, structure.pages.size() + 1, structure.report));
  }
  return structure;
}

}  // namespace relicfs::press
