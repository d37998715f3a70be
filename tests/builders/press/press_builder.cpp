#include "tests/builders/press/press_builder.h"

#include <cmath>
#include <cstddef>

namespace relicfs::builders::press {
namespace {

constexpr size_t kRecord = 512;

int length_of(std::string_view bytes, size_t unit = 1) {
  return static_cast<int>(bytes.size() / unit);
}

std::string long_word(uint32_t value) {
  return words({static_cast<int>(value >> 16U), static_cast<int>(value & 0xFFFFU)});
}

std::string filled(std::string bytes, size_t unit, char filler = '\0') {
  bytes.resize((bytes.size() + unit - 1) / unit * unit, filler);
  return bytes;
}

std::string counted(const std::string& text, size_t room) {
  return filled(static_cast<char>(text.size()) + text, room);
}

std::string page_part(const std::vector<Entity>& entities) {
  std::string data;
  std::string list = words({0});
  for (const Entity& entity : entities) {
    const std::string commands = filled(entity.commands, 2, '\xFF');
    list += commands + words({entity.font_set}) + long_word(length_of(data)) +
            long_word(length_of(entity.data)) +
            words({entity.origin_x, entity.origin_y, 0, 0, 0, 0, length_of(commands, 2) + 12});
    data += filled(entity.data, 2);
  }
  return data + list;
}

std::string font_part(const std::vector<Font>& fonts) {
  std::string part;
  for (const Font& font : fonts) {
    const int number = font.number < 0 ? length_of(part, 32) : font.number;
    part += words({16, (font.set * 256) + number, (font.first * 256) + font.last}) +
            counted(font.family, 20) +
            words({(font.face * 256) + font.source, font.size, font.rotation});
  }
  return part + words({0});
}

}  // namespace

std::string words(std::initializer_list<int> values) {
  std::string bytes;
  for (const int value : values) {
    bytes += static_cast<char>(static_cast<unsigned>(value) >> 8U);
    bytes += static_cast<char>(value);
  }
  return bytes;
}

std::string real(double value) {
  int exponent = 0;
  const double fraction = std::frexp(std::abs(value), &exponent);
  const uint32_t bits = value == 0 ? 0
                                   : static_cast<uint32_t>(exponent + 128) << 23U |
                                         static_cast<uint32_t>(std::ldexp(fraction, 23));
  return long_word(value < 0 ? 0U - bits : bits);
}

Entity& Entity::command(std::initializer_list<int> bytes, std::string_view its_data) {
  for (const int byte : bytes) {
    commands += static_cast<char>(byte);
  }
  data += its_data;
  return *this;
}

Entity& Entity::at(int x, int y) {
  commands += '\xEE' + words({x}) + '\xEF' + words({y});
  return *this;
}

Entity& Entity::font(int number) {
  return command({0x70 + number});
}

Entity& Entity::text(std::string_view characters) {
  return command({0xF0, length_of(characters)}, characters);
}

Entity& Entity::colour(int hue, int saturation, int brightness) {
  return command({0xF9, hue, 0xFA, saturation, 0xF8, brightness});
}

Entity& Entity::rule(int width, int height) {
  commands += '\xFE' + words({width, height});
  return *this;
}

Entity& Entity::object(std::string_view outlines) {
  commands += '\xFB' + words({length_of(outlines, 2)});
  data += outlines;
  return *this;
}

Entity& Entity::dots(std::string_view picture) {
  commands += '\xFC' + long_word(length_of(picture, 2));
  data += picture;
  return *this;
}

std::string File::bytes() const {
  std::string file;
  std::string parts;
  const auto add_part = [&](int type, const std::string& part) {
    const std::string records = filled(part, kRecord);
    parts += words({type, length_of(file, kRecord), length_of(records, kRecord),
                    length_of(records, 2) - length_of(part, 2)});
    file += records;
  };
  for (const std::vector<Entity>& page : pages) {
    add_part(0, page_part(page));
  }
  add_part(1, font_part(fonts));
  const int start_of_parts = length_of(file, kRecord);
  file += filled(parts, kRecord);
  const int records = length_of(file, kRecord);
  const std::string numbers =
      words({27183, records + 1, length_of(parts, 8), start_of_parts, records - start_of_parts, 0});
  return file + filled(filled(numbers + long_word(time), 256, '\xFF') + counted(name, 52) +
                           counted(creator, 32) + counted(date_text, 40),
                       kRecord);
}

std::string picture(int coding, int dots, int lines, std::string_view samples,
                    std::string_view more) {
  return words({0x100 + coding, dots, lines, 0x203}).append(more) + words({3}) +
         filled(std::string(samples), 2);
}

}  // namespace relicfs::builders::press
